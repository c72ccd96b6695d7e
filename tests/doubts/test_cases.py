"""Inputs that made false members, through the command and through Python."""

import re
import shutil

import pytest
from support import NETWORKS, ROOT, ges, rows

import libges

CASES = ROOT / "tests/reference/doubts"
PAGE = (ROOT / "doc/doubts.md").read_text(encoding="utf-8")

# Members, disputed members, confirmed members, and the code of a doubt.
EXPECTED = {
    "clean": (11, 0, 11, None),
    "bonded-reading-too-high": (28, 0, 0, "reading_above_model"),
    "capacitance-too-small": (13, 7, 0, "current_disagrees"),
    "current-in-ka": (16, 0, 0, "implausible_value"),
    "duplicate-row": (13, 0, 0, "twin_cables"),
    "isolated-with-resistor": (0, 0, 0, "values_disagree"),
    "listed-both-ways": (19, 0, 0, "twin_cables"),
    "neutral-on-a-joint": (0, 0, 0, "current_disagrees"),
    "overhead-left-out": (11, 0, 0, "table_not_used"),
    "overhead-left-out.xlsx": (11, 0, 0, "table_not_used"),
    "own-type-under-another-name": (20, 2, 18, None),
    "parallel-stations-disagree": (0, 0, 0, "system_disagrees"),
    "position-column": (16, 0, 0, "declared_value_disagrees"),
    "soil-of-the-rows": (20, 3, 17, None),
    "some-lengths-in-km": (16, 0, 0, "length_looks_like_km"),
    "station-without-kind": (17, 0, 0, "column_of_other_kind"),
    "thousands-point": (15, 0, 0, "ambiguous_number"),
    "thousands-point-as-meant": (11, 0, 11, None),
    "tie-to-no-electrode": (15, 0, 15, None),
}


@pytest.mark.parametrize("name", sorted(path.name for path in CASES.iterdir()))
def test_a_case_gives_its_right_result_in_both_front_ends(name):
    *counts, code = EXPECTED[name]
    table, doubts = rows("assess", CASES / name), rows("assess", CASES / name, "--table=doubts")
    members = [row for row in table if row["verdict"] == "member"]
    confirmed = [row["id"] for row in table if row["confirmed"] == "yes"]
    disputed = [row for row in members if row["check"] == "exceeds_limit"]
    assert [len(members), len(disputed), len(confirmed)] == counts
    assert code in [doubt["code"] for doubt in doubts] if code else not doubts
    strict = ges("assess", CASES / name, "--strict", status=int(bool(code)))
    assert not code or (strict.stdout == "" and doubts[0]["message"] in strict.stderr)

    network = libges.read(CASES / name)
    result = network.assess()
    assert list(result.confirmed) == confirmed
    assert [doubt["message"] for doubt in result.doubts] == [doubt["message"] for doubt in doubts]
    assert len(result.to_pandas("doubts")) == len(doubts)
    if code:
        with pytest.raises(libges.DoubtError):
            network.assess(strict=True)


@pytest.mark.parametrize(
    ("name", "options", "volts"),
    [
        ("isolated-with-resistor", {}, 990),
        ("soil-of-the-rows", {}, 323),
        ("soil-of-the-rows", {"soil_resistivity_ohm_m": 100}, 101),
    ],
)
def test_the_highest_epr_of_a_case(name, options, volts):
    table = libges.read(CASES / name).assess(**options).to_pandas()
    assert table["circuit_epr_v"].max() == pytest.approx(volts, abs=1)


@pytest.mark.parametrize("folder", sorted(path for path in NETWORKS.iterdir() if path.is_dir()))
def test_a_sample_network_and_its_own_outputs_raise_no_doubt(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "network")
    for table in ("assessment", "obstacles", "bonded_networks", "doubts", "readings"):
        ges("assess", copy, "--strict", "--table", table, "-o", copy / f"{table}.csv")
    if (copy / "cables.csv").exists():
        ges("simulate", copy, "--strict", "-o", copy / "sweep.csv")
        ges("simulate", copy, "--fault", rows("assess", copy)[0]["id"], "-o", copy / "one.csv")
    (copy / "photo.csv").write_bytes(bytes(range(256)))
    (copy / "old.xlsx").write_bytes(b"")
    assert "The workbook old.xlsx" in ges("assess", copy, "--strict").stderr
    assert "The workbook old.xlsx" in "".join(libges.read(copy).assess(strict=True).warnings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_long_table_beside_the_input_is_noticed_from_its_start(encoding, tmp_path):
    copy = shutil.copytree(CASES / "clean", tmp_path / "network")
    text = "From;To;Länge\n" + "S01;Müller;12,5\n" * 20000
    (copy / "Freileitungen.CSV").write_text(text, encoding=encoding)
    assert [row["table"] for row in rows("assess", copy, "--table=doubts")] == ["Freileitungen.CSV"]
    assert [row["table"] for row in libges.read(copy).assess().doubts] == ["Freileitungen.CSV"]


def test_the_manual_lists_every_code():
    rules = re.findall(r'\{"(\w+)", \w+_THE_JOB', (ROOT / "lib/doubts/rules.c").read_text())
    section = PAGE.partition("## The rules")[2].partition("\n## ")[0]
    assert re.findall(r"^\| `(\w+)` \|", section, re.M) == rules


RANGES = re.findall(r"^\| `(\w+)` \| ([\w ,]+) \| ([\d.,]+) \| ([\d.,]+) \|$", PAGE, re.M)
ROWS = {
    "substation": "S05",
    "station": "HV",
    "MV cable": "C05",
    "overhead line": "O",
    "LV neutral": "N",
}


def is_implausible(column, where, value):
    network = libges.read(CASES / "clean")
    network.add_cable("S03", "S09", 500, id="O", kind="overhead", open_at="both")
    network.add_cable("S04", "S09", 500, id="N", kind="lv_neutral")
    if where != "option":
        find = network.substation if "station" in where else network.cable
        find(ROWS[where])[column] = value
    doubts = network.assess(**({column: value} if where == "option" else {})).doubts
    return any((d["code"], d["column"]) == ("implausible_value", column) for d in doubts)


@pytest.mark.parametrize(("column", "places", "low", "high"), RANGES)
def test_a_plausible_range_is_that_of_the_manual(column, places, low, high):
    low, high = (float(bound.replace(",", "")) for bound in (low, high))
    for where in places.split(", "):
        assert not is_implausible(column, where, high)
        assert is_implausible(column, where, high + 1 if column == "position" else high * 1.01)
        if low > 0 and column != "position":
            assert not is_implausible(column, where, low)
            assert is_implausible(column, where, low * 0.99)


def test_every_quantity_has_a_plausible_range():
    source = "".join(
        path.read_text() for path in (ROOT / "lib/network/columns.c", ROOT / "lib/job/options.c")
    )
    quantities = set(re.findall(r'\{"(\w+)", FIELD_(?:NUMBER|INTEGER)', source))
    others = {"x", "y", "longitude", "latitude", "threads", "report_size", "current_a", "reach_m"}
    assert quantities - others == {column for column, *_ in RANGES}
