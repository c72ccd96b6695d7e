"""The manual's table of where the formula is optimistic is what the library computes today."""

from support import ROOT, rows, write_network

CASES = [(250, 10), (500, 10), (250, 5), (500, 5), (250, 2), (500, 2), (500, 1)]


def worst_ratio(folder, sheath_ohm_km, span_m, r_earth_ohm):
    station = {"id": 0, "kind": "hv_mv", "r_earth_ohm": 1, "voltage_kv": 22}
    places = [station, *({"id": n, "r_earth_ohm": r_earth_ohm} for n in range(1, 21))]
    cable = {"length_m": span_m, "type": "Cu150", "r_sheath_ohm_km": sheath_ohm_km}
    links = [{"from": n, "to": n + 1, **cable} for n in range(20)]
    links[0]["sheath_isolated_at"] = "from"
    flags = ["--fault-current=284", "--touch-voltage=220"]
    result = rows("assess", write_network(folder, places, links), *flags)
    return max(float(row["circuit_r_pct"]) / float(row["r_pct"]) for row in result)


def test_the_manual_shows_current_figures(tmp_path):
    table = ""
    for sheath in (0.73, 1.15, 1.8, 3):
        ratios = [worst_ratio(tmp_path, sheath, *case) for case in CASES]
        cells = [f"**{ratio:.2f}**" if ratio > 1 else f"{ratio:.2f}" for ratio in ratios]
        table += f"| {sheath} | {' | '.join(cells)} |\n"
    assert table in (ROOT / "doc/circuit.md").read_text(encoding="utf-8"), "\n" + table
