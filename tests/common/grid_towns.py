"""Seeded synthetic towns with coordinates, as most operators run them."""

import random

from tangles import MAKES

STATIONS = {
    "isolated": {"neutral": "isolated", "fault_current_a": 250, "touch_voltage_v": 220},
    "resonant": {
        "neutral": "resonant",
        "fault_current_a": 60,
        "extra_capacitance_uf": 20,
        "neutral_reactance_ohm": 36,
        "neutral_resistance_ohm": 400,
        "fault_duration_s": 20,
    },
    "resistor": {
        "neutral": "resistor",
        "fault_current_a": 1000,
        "neutral_resistance_ohm": 12,
        "fault_duration_s": 0.4,
    },
    "solid": {"neutral": "solid", "fault_current_a": 4000, "fault_duration_s": 0.15},
}
HV_FAULT = {"hv_earth_current_a": 6000, "hv_fault_duration_s": 0.3}


def grid_town(seed, size, spacing_m=250, neutrals=("resonant",), ties=0.3, isolated=False, **more):
    """Feeders of 16 substations in rows, 8 to a station. `more` goes into each station's row.

    Returns the rows of a substations table and of a cables table.
    """
    rng = random.Random(seed)
    width, places, links = 16 * max(1, round(size**0.5 / 16)), [], []

    def point(column, row):
        return {
            "x": round(spacing_m * (column + rng.uniform(-0.3, 0.3)), 1),
            "y": round(spacing_m * (row + rng.uniform(-0.3, 0.3)), 1),
        }

    def join(a, b, spacings=1, **cells):
        link = {"id": f"C{len(links)}", "from": a, "to": b, "kind": "mv_cable", "c_uf_km": 0.3}
        link |= rng.choice(MAKES) | cells
        link["length_m"] = round(spacing_m * spacings * rng.uniform(0.8, 1.8), 1)
        if link["kind"] == "lv_neutral":
            link = {k: link[k] for k in ("id", "from", "to", "kind", "length_m")}
            link["section_mm2"] = 50
        elif rng.random() < 0.05:
            link["bare_conductor_mm2"] = 35
        links.append(link)

    for k in range(size):
        row, column = divmod(k, width)
        station = f"HV{row // 8}-{column // 16}"
        if column % 16 == 0 and row % 8 == 0:
            place = {"id": station, "kind": "hv_mv", "r_earth_ohm": 0.4, "voltage_kv": 20}
            places.append(place | point(column - 0.5, row + 3.5) | STATIONS[rng.choice(neutrals)])
            places[-1] |= more
        ohm = round(rng.uniform(2, 14), 2)
        places.append({"id": f"S{k}", "kind": "mv_lv", "r_earth_ohm": ohm} | point(column, row))
        if column % 16 == 0:
            cut = {"sheath_isolated_at": "from"} if isolated else {}
            join(station, f"S{k}", abs(row % 8 - 3.5) + 0.5, **cut)
        if column > 0:
            join(f"S{k - 1}", f"S{k}", **({"open_at": "to"} if column % 16 == 0 else {}))
        if row > 0 and rng.random() < ties:
            tie = rng.choice([{"open_at": "to"}, {"kind": "lv_neutral"}])
            join(f"S{k - width}", f"S{k}", **tie)
    return places, links
