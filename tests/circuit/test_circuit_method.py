"""The circuit method against an exact solution in NumPy, and its remedies put to the test."""

import copy
import math

import numpy as np
import pytest
from dense_circuit import exact_eprs
from grid_towns import HV_FAULT, grid_town
from support import NETWORKS, ges, read, rows, write_network

DOUBLES = {"double_fault_duration_s": 0.1}


def assess(folder, places, links, soil=300):
    found = rows(
        "assess",
        write_network(folder, places, links),
        "--method=circuit",
        f"--soil-resistivity={soil}",
    )
    return {row["id"]: row for row in found}


def ratios_to_exact(folder, places, links, soil):
    ours = assess(folder, places, links, soil)
    volts, share = exact_eprs(places, links, soil)
    exact = {f"{kind}_fault_epr_v": values for kind, values in volts.items()}
    exact["circuit_limit_pct"] = 100 * share
    return np.array(
        [
            float(ours[place["id"]][column]) / values[k]
            for column, values in exact.items()
            for k, place in enumerate(places)
            if place["kind"] == "mv_lv"
        ]
    )


@pytest.mark.parametrize("neutral", ["isolated", "resonant", "resistor", "solid"])
@pytest.mark.parametrize("isolated", [False, True])
def test_a_small_town_is_solved_exactly(neutral, isolated, tmp_path):
    town = grid_town(2, 160, 120, [neutral], isolated=isolated, **HV_FAULT, **DOUBLES)
    assert ratios_to_exact(tmp_path, *town, 700) == pytest.approx(1, rel=1e-6)


# The seed, the size and the layout.
LARGE = {
    "dense, with double faults": (5, 1024, {"spacing_m": 100, **DOUBLES}),
    "sparse and insulated": (
        5,
        1024,
        {"spacing_m": 500, "isolated": True, "neutrals": ["isolated"]},
    ),
    "dense, insulated, few ties, and solid beside resonant": (
        1,
        1024,
        {"spacing_m": 80, "ties": 0.1, "isolated": True, "neutrals": ["resonant", "solid"]},
    ),
    "large enough to close clusters": (5, 2048, {"neutrals": ["resonant", "resistor"]}),
}


@pytest.mark.slow
@pytest.mark.parametrize("soil", [100, 1000])
@pytest.mark.parametrize("case", LARGE)
def test_a_large_town_is_within_two_percent_and_not_one_under(case, soil, tmp_path):
    """Each of these towns is one connected network, since only that couples."""
    seed, size, more = LARGE[case]
    ratios = ratios_to_exact(tmp_path, *grid_town(seed, size, **more, **HV_FAULT), soil)
    print(f"{case}, {soil}: {ratios.min():.4f} to {ratios.max():.4f}")
    assert 0.99 <= ratios.min() <= ratios.max() <= 1.02


def test_the_summary_says_that_separate_networks_do_not_couple(tmp_path):
    def summary(places, links):
        text = ges("assess", write_network(tmp_path, places, links), "--method=circuit").stdout
        return " ".join(text.split())

    town = grid_town(2, 160, 120, ["resonant"], **HV_FAULT)
    both = [
        rows + [r | {k: f"B{r[k]}" for k in ("id", "from", "to") if k in r} for r in rows]
        for rows in town
    ]
    assert "networks that no cable joins" in summary(*both)
    assert "networks that no cable joins" not in summary(*town)


def test_degrees_couple_as_metres_do(tmp_path):
    places, links = grid_town(3, 64, **HV_FAULT)
    in_metres = assess(tmp_path, places, links)
    for place in places:
        north = math.degrees(place.pop("y") / 6371000)
        east = math.degrees(place.pop("x") / 6371000 / math.cos(math.radians(50)))
        place |= {"latitude": 50 + north, "longitude": 8 + east}
    for name, row in assess(tmp_path, places, links).items():
        wanted = float(in_metres[name]["hv_fault_epr_v"])
        assert float(row["hv_fault_epr_v"]) == pytest.approx(wanted, rel=1e-3)


def example(name):
    return read(NETWORKS / name / "substations.csv"), read(NETWORKS / name / "cables.csv")


TOWNS = {
    "town-resonant": lambda: example("town-resonant"),
    "town-double-faults": lambda: example("town-double-faults"),
    "isolated": lambda: grid_town(1, 96, 400, ["isolated"], 0.1, True, fault_current_a=330),
    "solid": lambda: grid_town(4, 96, 400, ["solid"], 0.2, **HV_FAULT),
    "only double faults": lambda: grid_town(
        6, 64, 200, ["resonant"], 0.6, True, double_fault_duration_s=0.4, transformer_mva=10
    ),
}


def some(found, wanted, count=5):
    chosen = [row for row in found.values() if wanted(row)]
    return chosen[:: max(1, len(chosen) // count)]


def with_r_earth(places, name, ohm):
    return [place | {"r_earth_ohm": ohm} if place["id"] == name else place for place in places]


@pytest.mark.parametrize("town", TOWNS)
def test_r_earth_max_brings_a_substation_to_its_limit(town, tmp_path):
    places, links = TOWNS[town]()
    found = assess(tmp_path, places, links)
    chosen = some(found, lambda row: row["r_earth_max_ohm"] not in ("", "1000"), 8)
    assert chosen
    for row in chosen + some(found, lambda row: row["r_earth_max_ohm"] == "1000", 2):
        changed = with_r_earth(places, row["id"], row["r_earth_max_ohm"])
        percent = float(assess(tmp_path, changed, links)[row["id"]]["circuit_limit_pct"])
        assert percent <= 100.01, row["id"]
        assert percent >= 98 or row["r_earth_max_ohm"] == "1000", row["id"]


def apply_remedy(places, links, row, column):
    places, links = copy.deepcopy((places, links))
    stations = {place["id"]: place for place in places if place["kind"] == "hv_mv"}
    if column == "remedy_r_earth_ohm":
        return with_r_earth(places, row["id"], row[column]), links
    if column == "remedy_insulate_sheaths":
        for link in links:
            for end in ("from", "to"):
                if link[end] in stations:
                    link["sheath_isolated_at"] = end
        return places, links
    for station in stations.values():
        station[column.removeprefix("remedy_")] = row[column]
        if column == "remedy_fault_duration_s":
            station.pop("touch_voltage_v", None)
    return places, links


@pytest.mark.parametrize(
    ("town", "column"),
    [
        ("town-resonant", "remedy_hv_fault_duration_s"),
        ("town-resonant", "remedy_insulate_sheaths"),
        ("isolated", "remedy_fault_current_a"),
        ("isolated", "remedy_fault_duration_s"),
        ("isolated", "remedy_r_earth_ohm"),
        ("only double faults", "remedy_double_fault_duration_s"),
    ],
)
def test_a_remedy_passes_both_conditions(town, column, tmp_path):
    places, links = TOWNS[town]()
    chosen = some(assess(tmp_path, places, links), lambda row: row[column])
    assert chosen
    for row in chosen:
        after = assess(tmp_path, *apply_remedy(places, links, row, column))[row["id"]]
        assert after["reasons"] in ("", "area_too_small"), row["id"]
        assert row["remedy"].startswith("It passes with")
