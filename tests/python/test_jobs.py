"""Reading, DataFrames and results, against the reference results and the command."""

import io
import re
import sys

import numpy as np
import pandas as pd
import pytest
from saved_forms import BAD_CELLS, CSV_FORMS, SURVEY, TOWN, saved, town_workbook, untidy_workbook
from support import NETWORKS, ROOT, ges, run

import libges


def frames():
    return [pd.read_csv(TOWN / f"{name}.csv") for name in ("substations", "cables")]


def command_csv(*arguments):
    return ges(*arguments, "--format=csv").stdout


@pytest.mark.parametrize(("job", "name"), [("assess", "procedure"), ("simulate", "circuit")])
def test_a_dataframe_matches_the_reference(job, name):
    expected = pd.read_csv(ROOT / f"tests/reference/town-200/expected-{name}.csv").replace(
        {np.nan: None}
    )
    actual = getattr(libges.Network.from_pandas(*frames()), job)().to_pandas().astype(object)
    actual = actual.where(actual.notna(), None)
    for column in expected:
        wanted = [
            pytest.approx(v, rel=1e-4) if isinstance(v, float) else v for v in expected[column]
        ]
        assert list(actual[column]) == wanted, column


def test_read_takes_what_the_command_takes(tmp_path):
    expected = command_csv("assess", TOWN)
    assert libges.read(TOWN).assess().to_csv() == expected
    assert libges.read(untidy_workbook(tmp_path)).assess().to_csv() == expected
    text = (TOWN / "cables.csv").read_text().replace("length_m", "Długość")
    (tmp_path / "a.csv").write_bytes(text.encode("cp1250"))
    (tmp_path / "b.csv").write_bytes(
        CSV_FORMS["unicode text"]((TOWN / "substations.csv").read_text())
    )
    network = libges.read(
        tmp_path / "a.csv",
        str(tmp_path / "b.csv"),
        encoding="cp1250",
        columns={"length_m": "Długość"},
    )
    assert network.assess().to_csv() == expected
    assert (
        libges.survey(SURVEY).to_csv()
        == libges.survey(pd.read_csv(SURVEY)).to_csv()
        == command_csv("survey", SURVEY)
    )
    assert libges.survey(SURVEY).doubts == ()
    (tmp_path / "old.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    with pytest.raises(libges.FormatError, match=r"save it as \.xlsx"):
        libges.read(tmp_path / "old.xls")


@pytest.mark.parametrize(("value", "words"), BAD_CELLS)
def test_a_workbook_cell_without_a_true_number_is_refused(value, words, tmp_path):
    book = town_workbook()
    book["Cables"]["E5"] = value
    with pytest.raises(libges.InvalidValueError, match=words) as caught:
        libges.read(saved(book, tmp_path))
    assert (caught.value.row, caught.value.column) == (5, "length_m")


def test_every_kind_of_column_goes_in():
    places = pd.DataFrame(
        {
            "r_earth_ohm": [1.125, "2,5", None, pd.NA],
            "kind": pd.Categorical(["joint", None, "mv_lv", "mv_lv"]),
            "x": pd.array([1, None, 3, 4], dtype="Int64"),
            "neutral": pd.array([None] * 4, dtype="string"),
        },
        index=pd.Index([7.0, "007", np.int64(8), "Ł"], name="id", dtype=object),
    )
    back = libges.Network.from_pandas(places).to_pandas()
    assert list(back["id"]) == ["7", "007", "8", "Ł"]
    assert list(back["r_earth_ohm"].fillna(0)) == [1.125, 2.5, 0, 0]
    long = libges.Network.from_pandas(pd.DataFrame({"id": [2**60 + 1]}))
    assert long.substations[0].id == str(2**60 + 1)
    with pytest.raises(libges.InvalidValueError, match="NUL"):
        libges.Network.from_pandas(pd.DataFrame({"id": ["a\0b"]}))


def test_errors_carry_their_place_and_class():
    places, links = frames()
    links.loc[3, "to"], links.loc[5, "length_m"] = "T0-999", np.inf
    with pytest.raises(libges.UnknownIdError) as caught:
        libges.Network.from_pandas(places, links)
    error = caught.value
    assert (error.table, error.row, error.column) == ("cables", 5, "to")
    assert [problem.row for problem in error.problems] == [5, 7]
    with pytest.raises(libges.ColumnError, match="did you mean"):
        libges.read(TOWN).assess(mixed_feeder=True)


def test_disputes_come_first_as_a_warning_a_repr_and_in_a_notebook():
    network = libges.read(NETWORKS / "thin-screens")
    network.substation("S01")["id"] = "<b>"
    with pytest.warns(libges.GesWarning) as caught:
        result = network.assess()
    assert str(caught[0].message).startswith("DISPUTED")
    assert caught[0].filename == __file__
    assert repr(result).startswith("DISPUTED")
    assert "DISPUTED" in result._repr_html_()
    assert "<b>" not in result._repr_html_()
    assert (len(result), result.areas, result["S18"]["check"]) == (18, 1, "exceeds_limit")


def test_outputs_are_those_of_the_command(tmp_path):
    result = libges.read(TOWN).assess()
    result.write(tmp_path / "report.html")
    assert (
        (tmp_path / "report.html").read_text("utf-8")
        == result.report()
        == ges("assess", TOWN, "--format=html").stdout
    )
    assert list(result.to_pandas()) == list(pd.read_csv(io.StringIO(result.to_csv())))
    assert result.to_pandas()["basis"].dtype == object
    assert result.to_pandas("obstacles").empty
    with pytest.raises(libges.ColumnError, match="longitude"):
        result.to_geojson()


def test_plots_show_every_substation():
    result = libges.read(TOWN).assess()
    ax = result.plot_map()
    assert [len(marks.get_offsets()) for marks in ax.collections[1:]] == [136, 64, 2]
    assert [text.get_text() for text in ax.texts] == ["Area 1", "Area 2"]
    formula, _, limit = result.plot_profile("T0-4").lines
    assert formula.get_ydata()[0] == pytest.approx(91.2948, rel=1e-5)
    assert list(limit.get_ydata()) == [220] * 16


def test_handles_build_walk_and_roll_back():
    network = libges.Network()
    a, b = network.add_substation("A", r_earth_ohm=5), network.add_substation("B")
    network.add_cable_type("mine", section_mm2=95)
    cable = network.add_cable(a, "B", 250, id="C", type="mine", cores=3)
    assert (cable["from"], cable["cores"], b["r_earth_ohm"]) == ("A", 3, None)
    assert a.cables == network.cables == [network.cable("C")] == [cable]
    with pytest.raises(libges.InvalidValueError):
        network.add_substation("D", r_earth_ohm=-1)
    with pytest.raises(libges.InputError, match="still the end"):
        a.remove()
    assert network.substations == [a, b]
    assert repr(network.cable_types) == "[<Cable type 'mine'>]"


def run_python(*arguments, cwd):
    return run(sys.executable, *arguments, cwd=cwd, env={"PYTHONPATH": ROOT / "bindings/python"})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "product"),
    [
        ("turin", None),
        ("pandapower_report", "oberrhein.geojson"),
        ("sensitivity", "sensitivity.png"),
        ("formula_and_circuit", "formula_and_circuit.png"),
    ],
)
def test_example(name, product, tmp_path):
    output = run_python(ROOT / f"examples/python/{name}.py", cwd=tmp_path).stdout
    assert (tmp_path / product).stat().st_size > 10000 if product else "26 of 31" in output


@pytest.mark.slow
@pytest.mark.parametrize("page", ["README.md", "doc/python.md"])
def test_the_manual_runs(page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)
    assert run_python("-c", "".join(blocks) + "print(len(table))", cwd=tmp_path).stdout.endswith(
        "200\n"
    )
