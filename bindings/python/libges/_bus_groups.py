"""What the buses of a pandapower net are to an earthing study.

Closed bus switches join buses into a *section*, which has one voltage. Bus switches in any state,
and transformers, join them into a *site*, which has one earth.
"""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

LOWEST_MV_KV, HIGHEST_MV_KV = 1, 52
_CUSTOMERS = ("load", "sgen", "gen", "motor", "storage", "asymmetric_load", "asymmetric_sgen")


def live(table: pd.DataFrame) -> pd.DataFrame:
    return table[table["in_service"].astype(bool)]


def _lowest_joined(buses: pd.Index[int], a: pd.Series[int], b: pd.Series[int]) -> pd.Series[int]:
    rows, columns = buses.get_indexer(pd.Index(a)), buses.get_indexer(pd.Index(b))
    known = (rows >= 0) & (columns >= 0)
    pairs = coo_matrix((np.ones(known.sum()), (rows[known], columns[known])), (len(buses),) * 2)
    return (
        buses.to_series().groupby(connected_components(pairs, directed=False)[1]).transform("min")
    )


def windings(net: Any) -> pd.DataFrame:
    """A row for each secondary winding: its two buses, rating, and whether it feeds."""
    two, three = net.trafo, net.trafo3w
    group = two.get("vector_group", pd.Series("", two.index)).fillna("").astype(str)
    sources = [
        (
            two,
            "t",
            "lv_bus",
            two["sn_mva"] * two["parallel"],
            "vk_percent",
            group.str.contains("[yz]n"),
        ),
        # vk_hv is from HV to MV, and vk_lv from HV to LV, each on the smaller rating.
        (
            three,
            "t3",
            "mv_bus",
            three[["sn_hv_mva", "sn_mv_mva"]].min(axis=1),
            "vk_hv_percent",
            False,
        ),
        (
            three,
            "t3",
            "lv_bus",
            three[["sn_hv_mva", "sn_lv_mva"]].min(axis=1),
            "vk_lv_percent",
            False,
        ),
    ]
    parts = []
    for table, kind, side, mva, percent, earthed in sources:
        opened = net.switch[(net.switch["et"] == kind) & ~net.switch["closed"].astype(bool)]
        cuts = pd.MultiIndex.from_frame(opened[["element", "bus"]])
        feeds = table["in_service"].astype(bool) & table["hv_bus"].isin(live(net.bus).index)
        for end in ("hv_bus", side):
            feeds &= ~pd.MultiIndex.from_arrays([table.index, table[end]]).isin(cuts)
        part = {"upper": table["hv_bus"], "bus": table[side], "mva": mva, "pct": table[percent]}
        parts.append(pd.DataFrame(part | {"feeds": feeds, "earthed": earthed}))
    types = {"upper": int, "bus": int, "mva": float, "pct": float, "feeds": bool, "earthed": bool}
    return pd.concat([part.astype(types) for part in parts], ignore_index=True)


def classify(net: Any, coils: pd.DataFrame) -> pd.DataFrame:
    """For each MV bus in service: its `section` and `site`, and what stands there."""
    volts, switches = net.bus["vn_kv"], net.switch[net.switch["et"] == "b"]
    closed = switches[switches["closed"].astype(bool)]
    buses = live(net.bus)[["vn_kv"]].sort_index()
    buses = buses[(buses["vn_kv"] > LOWEST_MV_KV) & (buses["vn_kv"] <= HIGHEST_MV_KV)].copy()
    buses["section"] = _lowest_joined(buses.index, closed["bus"], closed["element"])
    ends = (
        pd.concat([switches["bus"], coils["upper"]]),
        pd.concat([switches["element"], coils["bus"]]),
    )
    buses["site"] = _lowest_joined(net.bus.index, *ends)
    to_lv = coils["bus"].map(volts) <= LOWEST_MV_KV
    slack = net.gen.loc[net.gen["slack"].astype(bool) & net.gen["in_service"].astype(bool), "bus"]
    sources = [coils.loc[coils["feeds"], "bus"], live(net.ext_grid)["bus"], slack]
    customers = [live(net[name])["bus"] for name in _CUSTOMERS if name in net]
    buses["fed"] = buses.index.isin(np.concatenate(sources))
    buses["has_hv"] = buses.index.isin(np.concatenate([coils["bus"], net.ext_grid["bus"], slack]))
    buses["serves"] = buses.index.isin(np.concatenate([*customers, coils.loc[to_lv, "upper"]]))
    return buses
