"""The Windows builds under Wine: the add-in in a stand-in for Excel, the DLL and the C suites."""

import re
import shutil

import pytest
from cell_cases import FUNCTIONS, assert_answers
from support import SUITES, assert_suite_passes, run, windows

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("bits", [64, 32])]

ERRORS = {"e15": "#VALUE!", "e36": "#NUM!"}


class ErrorValue:
    pass


@pytest.fixture(scope="module")
def wine(tmp_path_factory):
    env = {
        "WINEPREFIX": tmp_path_factory.mktemp("wine"),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=",
    }
    yield env
    run("wineserver", "-k", env=env, status=None)


def token(value):
    if isinstance(value, list):
        cells = [token(cell) for row in value for cell in row]
        return (
            cells[0] if len(cells) == 1 else "\t".join([f"a{len(value)},{len(value[0])}", *cells])
        )
    kinds = {type(None): "_", ErrorValue: "e42", bool: f"b{int(bool(value))}", str: f"s{value}"}
    return kinds.get(type(value), f"n{value}")


def value_of(tokens):
    if tokens[0][0] == "a":
        columns = int(tokens[0].split(",")[1])
        cells = [value_of([one]) for one in tokens[1:]]
        return [cells[at : at + columns] for at in range(0, len(cells), columns)]
    return float(tokens[0][1:]) if tokens[0][0] == "n" else ERRORS.get(tokens[0], tokens[0][1:])


@pytest.fixture
def excel(bits, wine, tmp_path):
    """Gives the lines of the host, by their first word. The add-in lies alone in a folder."""
    shutil.copy(windows(bits) / f"bindings/spreadsheet/excel/libges{bits}.xll", tmp_path / "a.xll")

    def ask(calls, kind="answer"):
        lines = ["\t".join([f"GES.{name}", *map(token, values)]) + "\n" for name, values in calls]
        (tmp_path / "script").write_text("".join(lines), "utf-8")
        output = run(
            "wine",
            windows(bits) / "tests/excel_host.exe",
            "a.xll",
            "script",
            cwd=tmp_path,
            env=wine,
        ).stdout
        return [line.split("\t")[1:] for line in output.splitlines() if line.startswith(kind)]

    return ask


def test_every_function_is_registered_thread_safe_and_with_help(excel):
    registered = [[value_of([one]) for one in line] for line in excel([], "register")]
    assert excel([], "title") == [["libges: Global Earthing Systems"]]
    assert len(registered) == len(FUNCTIONS)
    for line, function in zip(registered, FUNCTIONS):
        names = ",".join(argument.name for argument in function.arguments)
        assert line[2:6] == [
            "Q" * (len(function.arguments) + 1) + "$",
            f"GES.{function.name}",
            names,
            1,
        ]
        assert line[9:-1] == [function.help, *(argument.help for argument in function.arguments)]


def test_scalars_ranges_blanks_and_errors(excel):
    assert_answers(lambda calls: [value_of(line) for line in excel(calls)])


def test_a_blank_optional_number_takes_its_default(excel):
    assert excel([("UTP", [0.5, [[None]]])]) == [["n225"]]


def test_an_error_cell_is_an_error_and_check_finds_it(excel):
    table = [["id", "r_earth_ohm"], ["A", ErrorValue()]]
    calls = [
        ("R", [70, ErrorValue()]),
        ("SURVEY", [[["id", "status", "x"], ["A", "discarded", ErrorValue()]]]),
        ("CHECK", [table]),
    ]
    scalar, survey, check = map(value_of, excel(calls))
    assert scalar == survey == "#VALUE!"
    assert check[1][2:] == ["substations", 2, "r_earth_ohm"]


def test_the_dll_serves_a_program_and_needs_only_windows(bits, wine):
    folder = windows(bits)
    assert (folder / "lib/libges.dll.a").exists()
    output = run(
        "wine", folder / "examples/formula.exe", env=wine | {"WINEPATH": folder / "lib"}
    ).stdout
    assert output == "K_i = 70.2, R_EM = 1.64 ohm\n"
    for path in ("lib/libges-1.dll", f"bindings/spreadsheet/excel/libges{bits}.xll"):
        headers = run("x86_64-w64-mingw32-objdump", "-p", folder / path).stdout
        assert set(re.findall(r"DLL Name: (\S+)", headers)) == {"KERNEL32.dll", "msvcrt.dll"}


@pytest.mark.parametrize("suite", SUITES)
def test_suite_under_wine(suite, bits, wine):
    assert_suite_passes("wine", windows(bits) / f"tests/{suite.replace('/', '_')}.exe", env=wine)
