"""Electrodes through the command and Python, and the hand formulas against the solver."""

import html
import math
import shutil

import matplotlib as mpl
import pandas as pd
import pytest
from support import NETWORKS, ROOT, ges, read, rows

import libges

KIOSK = ROOT / "examples/electrodes/kiosk-on-clay"


def test_the_command_and_python_give_the_reference_figures():
    kiosk, pipe = rows("electrodes", KIOSK, "--current=10", "--energised=pipe")
    assert float(kiosk["r_earth_ohm"]) == pytest.approx(4.84, rel=0.01)
    assert float(kiosk["epr_v"]) == pytest.approx(4.687, rel=0.01)
    assert float(pipe["epr_v"]) == pytest.approx(110.2, rel=0.01)
    surface = libges.electrodes(KIOSK).to_pandas("surface")
    assert list(surface.potential_v) == pytest.approx([2.872, 3.191, 1.902, 0.5547, 0.7087], 0.01)


def test_electrodes_have_no_doubts():
    assert libges.electrodes(KIOSK).doubts == ()


def test_the_plot_covers_the_ground_around_the_electrodes():
    mpl.use("Agg")
    west, east = libges.electrodes(KIOSK).plot().get_xlim()
    assert west < -20 and east > 25


def test_the_template_can_be_solved(tmp_path):
    ges("template", tmp_path / "kiosk.xlsx", "--electrodes")
    assert 1 < float(rows("electrodes", tmp_path / "kiosk.xlsx")[0]["r_earth_ohm"]) < 100


def test_a_name_stays_text_in_the_report(tmp_path):
    parts = pd.read_csv(KIOSK / "electrodes.csv").replace("pipe", "<b>pipe")
    page = libges.electrodes(parts, soil_resistivity_ohm_m=100).report()
    assert html.unescape(page).count("<b>pipe") > 1 and "<b>pipe" not in page


def test_an_error_names_the_file_the_row_and_the_column(tmp_path):
    shutil.copytree(KIOSK, tmp_path / "in")
    path = tmp_path / "in/electrodes.csv"
    path.write_text(path.read_text().replace(",1.1,", ",-1.1,"))
    said = ges("electrodes", tmp_path / "in", status=1).stderr
    assert all(words in said for words in ("electrodes.csv", "row 4", "depth_m", "above"))


def test_a_network_reads_its_designs_from_the_same_folder(tmp_path):
    shutil.copytree(NETWORKS / "line-16", tmp_path, dirs_exist_ok=True)
    parts = pd.read_csv(KIOSK / "electrodes.csv")
    parts[parts.electrode == "kiosk"].to_csv(tmp_path / "electrodes.csv", index=False)
    shutil.copy(KIOSK / "soil.csv", tmp_path)
    places = pd.DataFrame(read(tmp_path / "substations.csv"))
    places.loc[places.id == "S08", ["electrode", "r_earth_ohm"]] = ["kiosk", ""]
    places.to_csv(tmp_path / "substations.csv", index=False)
    (row,) = (row for row in rows("assess", tmp_path) if row["id"] == "S08")
    assert row["r_earth_source"] == "geometry"
    assert float(row["r_earth_ohm"]) == pytest.approx(4.84, rel=0.01)
    assert 0 < float(row["step_v"]) < float(row["touch_v"]) < float(row["circuit_epr_v"])
    in_python = libges.read(tmp_path).assess()["S08"]
    assert in_python["touch_v"] == pytest.approx(float(row["touch_v"]))


def solved(soil=((100, None),), **part):
    parts = pd.DataFrame([{"electrode": "E", "x_m": 0, "y_m": 0, **part}])
    layers = pd.DataFrame(soil, columns=["resistivity_ohm_m", "thickness_m"])
    return libges.electrodes(parts, soil=layers)["E"]["r_earth_ohm"]


RING = {"shape": "ring", "diameter_m": 10, "conductor_diameter_mm": 10}
WIRE = {"shape": "wire", "to_x_m": 30, "to_y_m": 0, "conductor_diameter_mm": 10}
ROD = {"shape": "rod", "length_m": 3, "conductor_diameter_mm": 16, "depth_m": 0}
GRID = {"shape": "grid", "to_x_m": 20, "to_y_m": 20, "conductor_diameter_mm": 10, "depth_m": 0.8}
BY_RING = libges.ring_resistance(100, 10, 0.01)
BY_WIRE = libges.horizontal_resistance(100, 30, 0.01)
BY_MESH = libges.mesh_resistance(100, math.sqrt(4 * 400 / math.pi))
COMPARED = [
    ("Ring of 10 m, 0.8 m deep", BY_RING, {**RING, "depth_m": 0.8}),
    ("The same on the surface", BY_RING, {**RING, "depth_m": 0}),
    (
        "The same, 0.8 m deep in 2 m of soil over rock of 1,000 Ω·m",
        BY_RING,
        {**RING, "depth_m": 0.8, "soil": ((100, 2), (1000, None))},
    ),
    ("Wire of 30 m, 0.8 m deep", BY_WIRE, {**WIRE, "depth_m": 0.8}),
    ("Rod of 3 m and 16 mm", libges.rod_resistance(100, 3, 0.016), ROD),
    ("Square of 20 m, one mesh", BY_MESH, GRID),
    ("The same with 4 by 4 meshes", BY_MESH, {**GRID, "meshes_x": 4, "meshes_y": 4}),
]


@pytest.mark.parametrize(("name", "by_hand", "part"), COMPARED)
def test_the_manual_compares_the_hand_formulas_truly(name, by_hand, part):
    ohm = solved(**part)
    figures = f"| {by_hand:.2f} | {ohm:.2f} | {100 * (by_hand / ohm - 1):+.0f} % |"
    line = f"| {name} {figures}".replace("-", "\N{MINUS SIGN}")
    assert line in (ROOT / "doc/electrodes.md").read_text(encoding="utf-8"), line
