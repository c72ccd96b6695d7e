"""How the neutrals of a pandapower net are earthed, by the rules of its zero-sequence model.

Each earthed winding and each external grid with zero-sequence data is a path from the three
phases of a bus to earth. Where an impedance is not given, the path gets the lowest one that is
likely, since that gives the highest fault current.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

from ._bus_groups import live

_WINDING = "(yn|zn|y|z|d|a)"
# A neutral impedance below either of these is no different from a solid neutral.
_SOLID_BELOW_OHM, _SOLID_BELOW_SHARE = 0.1, 0.15


def _number(row: Any, name: str, default: float = 0) -> float:
    """pandapower writes 0 or NaN for a figure that is not given."""
    value = row.get(name)
    return float(value) if value is not None and value == value and value != 0 else default


def _windings(group: object, count: int) -> list[str]:
    """Such as ["yn", "d"], in any case and with or without the phase shift. Empty if not given."""
    if not isinstance(group, str):
        return []
    letters = re.sub("[^a-z]", "", group.lower().replace("nan", "").replace("none", ""))
    if found := re.match(_WINDING * count, letters):
        # An autotransformer has one star point, and pandapower earths the zigzag of "Zd".
        earthed = {"a": found[1], "z": "zn" if letters == "zd" else "z"}
        return [earthed.get(winding, winding) for winding in found.groups()]
    return ["d"] + ["yn"] * (count - 1) if "n" in letters else []


def _leakage(row: Any, suffix: str) -> complex:
    """The zero-sequence short-circuit impedance per unit, else the positive-sequence one."""
    size, real = (
        _number(row, f"{name}0{suffix}_percent", _number(row, f"{name}{suffix}_percent")) / 100
        for name in ("vk", "vkr")
    )
    return complex(real, math.sqrt(max(size**2 - real**2, 0)))


def _in_parallel(impedances: list[complex]) -> complex:
    return 0j if 0 in impedances or not impedances else 1 / sum(1 / z for z in impedances)


def _two_windings(net: Any, row: Any) -> Iterator[tuple[int, complex]]:
    neutral_ohm = complex(_number(row, "rn_ohm"), _number(row, "xn_ohm"))
    upper, lower = _windings(row.get("vector_group"), 2) or ["d", "yn" if neutral_ohm else "d"]
    leakage, upper_share = _leakage(row, ""), _number(row, "si0_hv_partial", 0.9)
    rx = _number(row, "mag0_rx")
    core = abs(leakage) * _number(row, "mag0_percent") / 100 * complex(rx, 1) / math.hypot(rx, 1)
    upper_ohm, lower_ohm = (
        row[f"vn_{side}_kv"] ** 2 / row["sn_mva"] / row["parallel"] for side in ("hv", "lv")
    )
    # The neutral impedance is at the upper winding if that one is earthed.
    if upper == "zn":
        yield row["hv_bus"], upper_share * leakage * upper_ohm + 3 * neutral_ohm
    elif upper == "yn":
        yield row["hv_bus"], (leakage + (core if lower != "d" else 0)) * upper_ohm + 3 * neutral_ohm
    if lower not in ("yn", "zn"):
        return
    if upper == "zn":
        per_unit = core + (1 - upper_share) * leakage
    elif upper == "yn" and core:
        # The network above is taken as solidly earthed.
        per_unit = (1 - upper_share) * leakage + _in_parallel([upper_share * leakage, core])
    else:
        per_unit = leakage + (core if upper == "y" and lower == "yn" else 0)
    yield row["lv_bus"], per_unit * lower_ohm + (0 if "n" in upper else 3 * neutral_ohm)


def _three_windings(net: Any, row: Any) -> Iterator[tuple[int, complex]]:
    sides, windings = ("hv", "mv", "lv"), _windings(row.get("vector_group"), 3)
    # Each figure is from one winding to the next, on the smaller of their two ratings.
    between = [
        _leakage(row, f"_{side}") / min(row[f"sn_{side}_mva"], row[f"sn_{sides[k - 2]}_mva"])
        for k, side in enumerate(sides)
    ]
    star = [(between[k] + between[k - 1] - between[k - 2]) / 2 for k in range(3)]
    for k, winding in enumerate(windings):
        returns = [
            star[j]
            for j, other in enumerate(windings)
            if j != k and (other == "d" or (j == 0 and other == "yn"))
        ]
        if "n" in winding:
            ohm = (star[k] + _in_parallel(returns)) * row[f"vn_{sides[k]}_kv"] ** 2
            yield row[f"{sides[k]}_bus"], ohm


def _external_grid(net: Any, row: Any) -> Iterator[tuple[int, complex]]:
    if ratio := _number(row, "x0x_max", _number(row, "x0x_min")):
        size_ohm = net.bus.at[row["bus"], "vn_kv"] ** 2 / _number(row, "s_sc_max_mva", math.inf)
        x0_ohm = ratio * size_ohm / math.hypot(_number(row, "rx_max"), 1)
        yield row["bus"], complex(_number(row, "r0x0_max"), 1) * x0_ohm


def paths_to_earth(net: Any) -> dict[int, list[complex]]:
    """By bus, the zero-sequence impedance in ohms of each path that is switched in."""
    opened = net.switch[~net.switch["closed"].astype(bool)]
    cuts = set(zip(opened["et"], opened["element"], opened["bus"]))
    paths: dict[int, list[complex]] = {}
    for name, switch, read in (
        ("trafo", "t", _two_windings),
        ("trafo3w", "t3", _three_windings),
        ("ext_grid", None, _external_grid),
    ):
        for index, row in live(net[name]).to_dict("index").items():
            for bus, ohm in read(net, row):
                if (switch, index, bus) not in cuts:
                    paths.setdefault(int(bus), []).append(ohm)
    return paths


def buses_earthed_by_type(net: Any) -> list[int]:
    """Where only a transformer's standard type has a star point. pandapower does not use that."""
    buses = []
    for name, sides in (("trafo", ("hv", "lv")), ("trafo3w", ("hv", "mv", "lv"))):
        for row in live(net[name]).to_dict("records"):
            of_type = net.std_types[name].get(row["std_type"], {}).get("vector_group")
            if not _windings(row.get("vector_group"), len(sides)):
                windings = zip(sides, _windings(of_type, len(sides)))
                buses += [row[f"{side}_bus"] for side, winding in windings if "n" in winding]
    return buses


def source_share(paths: list[complex], source_ohm: float) -> float:
    """The factor on a station's reactance that gives the right current for a solid neutral.

    libges takes one reactance for all three sequences, and the zero sequence may have a lower one.
    """
    return min(1, (2 + abs(_in_parallel(paths)) / source_ohm) / 3)


def neutral_columns(paths: list[complex], source_ohm: float | None) -> dict[str, str | float]:
    """The columns of a place with these paths.

    Args:
        source_ohm: Of a station, the reactance that libges puts in series with its neutral.
    """
    ohm = (_in_parallel(paths) - complex(0, source_ohm or 0)) / 3
    ohm = complex(max(ohm.real, 0), max(ohm.imag, 0))
    if abs(ohm) < max(_SOLID_BELOW_OHM, _SOLID_BELOW_SHARE * (source_ohm or 0)):
        return {"neutral": "solid"}
    columns: dict[str, str | float] = {"neutral": "resistor" if ohm.real > ohm.imag else "resonant"}
    # libges takes a resistance and a reactance in parallel; pandapower has them in series.
    for name, part in (("resistance", ohm.real), ("reactance", ohm.imag)):
        if part > 0.001 * abs(ohm):
            columns[f"neutral_{name}_ohm"] = abs(ohm) ** 2 / part
    return columns
