import json

from support import NETWORKS, ges, read, rows, write_network


def test_features_carry_the_results(tmp_path):
    places = read(NETWORKS / "thin-screens/substations.csv")
    links = read(NETWORKS / "thin-screens/cables.csv")
    for number, place in enumerate(places):
        place |= {"longitude": 7.6543219 + number / 1000, "latitude": -45.1}
    links[-1] |= {"from": "S18", "to": "S17", "id": 'a "b"\n'}
    ges("assess", write_network(tmp_path, places, links), "-o", tmp_path / "map.geojson")
    collection = json.loads((tmp_path / "map.geojson").read_text(encoding="utf-8"))
    assert collection["type"] == "FeatureCollection"
    assert collection["summary"].startswith("DISPUTED")
    found = {feature["properties"]["id"]: feature for feature in collection["features"]}
    assert len(found) == len(places) + len(links)
    assert found["S18"]["geometry"] == {"type": "Point", "coordinates": [7.6723219, -45.1]}
    assert found["S18"]["properties"]["disputed"] is True
    assert found["S18"]["properties"]["epr_v"] == float(rows("assess", tmp_path)[-1]["epr_v"])
    assert found['a "b"']["geometry"]["coordinates"][0] == [7.6723219, -45.1]
    assert [found[name]["properties"]["area"] for name in ("C06", "C07")] == [None, 1]
    assert found["C01"]["properties"]["sheath_isolated_at"] == "from"
