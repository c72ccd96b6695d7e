"""Seeded synthetic networks with every awkward feature at once."""

import random

MAKES = [
    dict(section_mm2=50, r_phase_ohm_km=0.441, r_sheath_ohm_km=1.15, sheath_diameter_mm=20),
    dict(section_mm2=95, r_phase_ohm_km=0.222, r_sheath_ohm_km=1.8, sheath_diameter_mm=18),
    dict(section_mm2=240, r_phase_ohm_km=0.09, r_sheath_ohm_km=0.73, sheath_diameter_mm=30),
]


def make_link(rng, a, b, kind):
    # Few distinct lengths, so that distances tie.
    link = {"from": a, "to": b, "kind": kind, "length_m": rng.choice([50, 100, 150, 200, 300, 450])}
    if kind == "mv_cable":
        link |= rng.choice(MAKES) | {"c_uf_km": 0.3, "cores": rng.choice([1, 1, 3])}
        if rng.random() < 0.1:
            link["bare_conductor_mm2"] = 35
    elif kind == "overhead":
        link |= {"section_mm2": 70, "r_phase_ohm_km": 0.43}
    else:
        link["section_mm2"] = 50
    if kind != "overhead" and rng.random() < 0.04:
        link["sheath_isolated_at"] = rng.choice(["from", "to"])
    return link


def tangle(seed, size):
    """Returns the rows of a substations table and of a cables table."""
    rng = random.Random(seed)
    station = {"kind": "hv_mv", "r_earth_ohm": 0.5, "voltage_kv": 20, "touch_voltage_v": 220}
    places = [
        {"id": name, **station, "fault_current_a": rng.choice([90, 160]), "extra_capacitance_uf": 3}
        for name in ("HVa", "HVb")
    ]
    links = []
    for number in rng.sample(range(1000), size):
        place = {"id": f"N{number}", "kind": "joint" if rng.random() < 0.25 else "mv_lv"}
        if place["kind"] == "mv_lv" and rng.random() < 0.9:
            place["r_earth_ohm"] = round(rng.uniform(2, 15), 2)
        parent = rng.choice(places[:2] if rng.random() < 0.06 else places[-3:])
        kind = "overhead" if rng.random() < 0.015 else "mv_cable"
        link = make_link(rng, parent["id"], place["id"], kind)
        if parent["kind"] == "hv_mv" and kind == "mv_cable" and rng.random() < 0.95:
            link["sheath_isolated_at"] = "from"
        if rng.random() < 0.015:
            link["open_at"] = "to"
        places.append(place)
        links.append(link)
    for _ in range(size // 3):
        start = rng.randrange(2, len(places) - 1)
        a, b = rng.sample(places[start : start + rng.choice([3, 8, size])], 2)
        kind = rng.choice(["mv_cable"] * 5 + ["lv_neutral", "lv_neutral", "bare_conductor"])
        links.append(make_link(rng, a["id"], b["id"], kind))
        if kind == "mv_cable":
            links[-1]["open_at"] = rng.choice(["from", "to", "both", "to", ""])
    for number, link in enumerate(links):
        link["id"] = f"L{number}"
    return places, links
