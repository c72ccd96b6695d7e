"""Only the sheath's resistance matters much, and what is assumed for the rest is cautious."""

import re

import pytest
from support import NETWORKS, ROOT, read, rows, write_network

PAGE = (ROOT / "doc/cables.md").read_text(encoding="utf-8")
TABLE = re.findall(r"^\| `(\w+)` \| ([\d.]+) to ([\d.]+) \| ([\d.]+) to ([\d.]+) \|$", PAGE, re.M)
TOWNS = ["town-200", "town-resistor", "town-double-faults"]


def ratios(column, change, folder):
    """Of each substation's share of its limit, with the column changed and as it is."""
    found = []
    for town in TOWNS:
        places, links = (
            read(NETWORKS / town / "substations.csv"),
            read(NETWORKS / town / "cables.csv"),
        )
        for link in links:
            link[column] = change(float(link[column])) if link[column] else ""
        before, after = (
            rows("assess", source, "--method=circuit", "--soil-resistivity=300")
            for source in (NETWORKS / town, write_network(folder, places, links))
        )
        found += [
            float(b["circuit_limit_pct"]) / float(a["circuit_limit_pct"])
            for a, b in zip(before, after)
        ]
    return [min(found), max(found)]


@pytest.mark.parametrize(("column", "low", "high", "empty_low", "empty_high"), TABLE)
def test_the_manual_shows_how_much_each_value_matters(
    column, low, high, empty_low, empty_high, tmp_path
):
    higher = ratios(column, lambda value: 1.5 * value, tmp_path)
    assert higher == pytest.approx([float(low), float(high)], abs=0.006)
    assumed = ratios(column, lambda _: "", tmp_path)
    assert assumed == pytest.approx([float(empty_low), float(empty_high)], abs=0.006)


def test_the_sheath_matters_most(tmp_path):
    (stated,) = re.findall(r"`r_sheath_ohm_km` \| [\d.]+ to ([\d.]+) \| Not assumed", PAGE)
    _, high = ratios("r_sheath_ohm_km", lambda value: 1.5 * value, tmp_path)
    assert high == pytest.approx(float(stated), abs=0.006)
    assert len(TABLE) == 3 and all(high - 1 > 3 * (float(row[2]) - 1) for row in TABLE)
