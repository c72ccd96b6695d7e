"""Each bond against the network solved again without it, and the way to the crew and back."""

import itertools
import json

import numpy as np
import openpyxl
import pytest
from dense_circuit import Circuit
from grid_towns import HV_FAULT, grid_town
from support import NETWORKS, ges, parse, read, rows, write_network, write_table
from tangles import tangle

import libges

pytestmark = pytest.mark.filterwarnings("ignore::libges.GesWarning")

OPTIONS = {"soil_resistivity_ohm_m": 300, "threads": 1}


def shares(network):
    table = network.assess(**OPTIONS).to_pandas().dropna(subset="circuit_limit_pct")
    return dict(zip(table["id"], table["circuit_limit_pct"]))


def shares_without(network, name, end):
    cable = network.cable(name)
    cable["sheath_isolated_at"] = end
    after = shares(network)
    cable["sheath_isolated_at"] = None
    return after


def mesh(seed):
    if seed % 2:
        return grid_town(
            seed, 40, 350, ["resistor"], 0.15, hv_earth_current_a=900, hv_fault_duration_s=0.3
        )
    places, links = tangle(seed, 40)
    for station in places[:2]:
        station["fault_current_a"] = 250
    return places, links


@pytest.mark.parametrize("seed", range(8))
def test_a_loss_is_that_of_isolating_the_sheath(seed, tmp_path):
    places, links = mesh(seed)
    links[7]["bare_conductor_mm2"] = 35 if links[7]["kind"] == "mv_cable" else ""
    network = libges.read(write_network(tmp_path, places, links))
    safe = [name for name, percent in shares(network).items() if percent <= 100]
    result, critical = network.inspect(**OPTIONS), 0
    for link in links:
        if link["kind"] == "overhead" or link.get("sheath_isolated_at"):
            continue
        ours = result[link["id"]]
        ends = [shares_without(network, link["id"], end) for end in ("from", "to")]
        after = max(
            ([each.get(name, float("inf")) for name in safe] for each in ends),
            key=lambda each: (each.count(float("inf")), max(each)),
        )
        # A cut midway leaves half of the charging current at each end, unlike an isolated sheath.
        bare = link["kind"] == "bare_conductor" or link.get("bare_conductor_mm2")
        slack = 1e-6 if bare or link["kind"] == "lv_neutral" else 0.01
        fewest, most = (sum(x > 100 * (1 + s) for x in after) for s in (slack, -slack))
        assert fewest <= ours["substations_at_risk"] <= most, link["id"]
        if max(after) == float("inf"):
            assert ours["loss_limit_pct"] is None and "only_way" in ours["warnings"]
        elif fewest:
            assert ours["loss_limit_pct"] == pytest.approx(max(after), rel=slack), link["id"]
        critical += fewest > 0
    assert critical > 3


def test_the_highest_current_is_that_of_the_worst_pair_of_faults(tmp_path):
    places, links = grid_town(1, 16, 300, ["resistor"], double_fault_duration_s=0.1)
    links.append(links[1] | {"id": "ring", "from": "S0", "to": "S9", "length_m": 3000})
    for link in links:
        link.pop("bare_conductor_mm2", None)
    exact, n = Circuit(places, links, 300, coupled=False), len(places)
    volts = exact.z0[:, :n] - exact.z0[:, n:]
    ohms = volts[:n] - volts[n:] - exact.z1[:n, :n] / 3 + np.diag(np.diag(exact.z1[:n, :n]))
    result = libges.read(write_network(tmp_path, places, links)).inspect(**OPTIONS)
    for link in links:
        a, b = exact.index[link["from"]], exact.index[link["to"]]
        sheath = np.linalg.inv(exact.impedances(link)[0] * link["length_m"])[1]
        through = sheath @ (volts[[n + a, a]] - volts[[n + b, b]])
        highest = max(
            abs(through[pair] @ np.linalg.solve(ohms[np.ix_(pair, pair)], sources))
            for pair in map(list, itertools.permutations(range(1, n), 2))
            for sources in [1.1 * exact.prefault[pair] * [1, np.exp(2j * np.pi / 3)]]
        )
        assert result[link["id"]]["highest_current_a"] == pytest.approx(highest, rel=1e-6)


def test_the_workbook_goes_to_the_crew_and_comes_back(tmp_path):
    town, path = NETWORKS / "town-resistor", tmp_path / "bonds.xlsx"
    ges("inspect", town, "-o", path)
    book = openpyxl.load_workbook(path)
    header, *body = book.worksheets[0].iter_rows()
    column = {cell.value: k for k, cell in enumerate(header)}
    assert [row[column["rank"]].value for row in body] == list(range(1, 176))
    assert not any(row[column["clamp_reading_ohm"]].value for row in body)
    for row, factor in zip(body, [1.9, 2.1]):
        row[column["clamp_reading_ohm"]].value = factor * row[column["loop_ohm"]].value
    book.save(path)
    first, second = (row[0].value for row in body[:2])
    found = {row["id"]: row["reading"] for row in rows("inspect", town, path) if row["reading"]}
    assert found == {first: "as_expected", second: "suspect"}
    doubts = rows("assess", town, path, "--method=circuit", "--table=doubts")
    assert [(row["code"], row["id"]) for row in doubts] == [("suspect_bond", second)]
    assert libges.read(town, path).assess(method="circuit").confirmed == ()


def test_readings_that_lie_unread_in_the_folder_are_a_doubt(tmp_path):
    source = NETWORKS / "line-16"
    write_network(tmp_path, read(source / "substations.csv"), read(source / "cables.csv"))
    bonds = rows("inspect", tmp_path)
    write_table(tmp_path / "bonds.csv", bonds)
    assert rows("assess", tmp_path, "--table=doubts") == []
    bonds[3]["clamp_reading_ohm"] = "OL"
    write_table(tmp_path / "bonds.csv", bonds)
    assert [row["code"] for row in rows("assess", tmp_path, "--table=doubts")] == ["table_not_used"]
    named = rows("assess", tmp_path, tmp_path / "bonds.csv", "--table=doubts")
    assert [row["code"] for row in named] == ["suspect_bond"]


def test_readings_come_back_as_a_data_frame():
    network = libges.read(NETWORKS / "line-16")
    table = network.inspect().to_pandas("ranked")
    network.load_table("clamp_readings", table.assign(clamp_reading_ohm=3 * table["loop_ohm"]))
    assert network.cable("C02")["clamp_reading_ohm"] > 30
    assert "Critical bonds" in network.inspect().report()


def test_geojson_has_each_bond_with_its_columns(tmp_path):
    places, links = grid_town(2, 20, **HV_FAULT)
    for place in places:
        place |= {"longitude": 8 + place.pop("x") / 71000, "latitude": 50 + place.pop("y") / 111000}
    folder = write_network(tmp_path, places, links)
    features = json.loads(ges("inspect", folder, "--format=geojson").stdout)["features"]
    lines = [f["properties"] for f in features if f["geometry"]["type"] == "LineString"]
    table = parse(ges("inspect", folder, "--format=csv").stdout)
    assert [(p["id"], p["rank"]) for p in lines] == [(r["id"], int(r["rank"])) for r in table]
