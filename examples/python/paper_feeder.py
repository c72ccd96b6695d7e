"""The synthetic test feeder of Pons et al. (2015), for the two studies beside this file."""

from __future__ import annotations

import libges


def paper_feeder(
    span_m: float = 250,
    cable: str = "Cu150",
    *,
    count: int = 16,
    bonded: bool = False,
    bare: bool = False,
    neutrals: bool = False,
) -> libges.Network:
    """Substations "1", "2", ... of 10 Ω. With `neutrals` they wind through rows of four."""
    network = libges.Network()
    network.add_substation(
        "0",
        kind="hv_mv",
        r_earth_ohm=1,
        voltage_kv=22,
        fault_current_a=83,
        touch_voltage_v=220,
        extra_capacitance_uf=5.5,
        extra_earth_conductance_s=6.4,
    )
    for n in range(count):
        network.add_substation(str(n + 1), r_earth_ohm=10)
        isolated = "from" if n == 0 and not bonded else None
        network.add_cable(
            str(n),
            str(n + 1),
            span_m,
            type=cable,
            sheath_isolated_at=isolated,
            bare_conductor_mm2=95 if bare else None,
        )
        if neutrals and n >= 4:
            network.add_cable(
                str(n + 1), str(n // 4 * 4 - n % 4), span_m, kind="lv_neutral", section_mm2=50
            )
    return network


def circuit(network: libges.Network, substation: int, column: str = "r_pct") -> float:
    return float(network.simulate(transfer=False)[str(substation)][column] or 0)
