"""From the tables of pandapower to those of libges."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ._bus_groups import classify, live, windings
from ._options import Value
from .errors import GesError, InputError
from .network import Network

# Sections of one site share their earth through a stub of cable with open phases.
_TIE = {"kind": "mv_cable", "length_m": 0.1, "type": "Cu240", "open_at": "both"}
# A site has one electrode, which its main section carries.
_OF_A_SITE = (
    "r_earth_ohm",
    "r_total_ohm",
    "leak_ratio",
    "ring_diameter_m",
    "ring_conductor_diameter_mm",
    "soil_resistivity_ohm_m",
    "extra_earth_conductance_s",
)
# Screened cables have over 150 nF/km, and overhead lines about 10.
_OVERHEAD_BELOW_NF_KM = 50
_KM_PER_DEGREE = 111.2
_NUMBER = r"\s*(-?[\d.]+(?:[eE][-+]?\d+)?)\s*"


def _named(prefix: str, numbers: Any) -> Any:
    return prefix + numbers.astype(int).astype(str)


def _column(table: pd.DataFrame, name: str) -> pd.Series[Any]:
    """All missing if the table lacks it."""
    return table.reindex(columns=[name])[name].astype(object)


def _is_known_type(name: str, cable_types: pd.DataFrame | None) -> bool:
    if cable_types is not None and name in set(cable_types.reset_index()["type"]):
        return True
    with Network() as probe:
        try:
            probe.add_cable(probe.add_substation("a"), probe.add_substation("b"), 1, type=name)
        except GesError:
            return False
    return True


def _overlay(table: pd.DataFrame, keys: pd.Series[Any], given: pd.DataFrame, what: str) -> None:
    """Puts the user's values, indexed like `keys`, over those of the table."""
    if given.index.has_duplicates:
        raise InputError(
            f"the table by {what} has two rows for {given.index[given.index.duplicated()][0]}"
        )
    for column in given.columns:
        values = keys.map(given[column]).astype(object)
        table[column] = values.where(values.notna(), _column(table, column))


class Conversion:
    """Builds `places` and `links`, and `notes` of all that was assumed or dropped."""

    def __init__(self, net: Any, coordinates: str) -> None:
        if coordinates not in ("auto", "wgs84", "plane"):
            raise InputError(f"coordinates: found {coordinates!r}, expected auto, wgs84 or plane")
        self.net, self.coils = net, windings(net)
        self.notes: list[str] = []
        self.buses = classify(net, self.coils)
        if self.buses.empty:
            raise InputError("the net has no MV bus in service (above 1 kV, up to 52 kV)")
        self._note(
            "dropped as LV, HV or out of service: bus", net.bus.index.difference(self.buses.index)
        )
        self.lines = self._choose_lines()
        self._make_places()
        self._make_links()
        self._add_coordinates(coordinates)
        for name in ("impedance", "dcline", "tcsc", "ward", "xward"):
            if name in net:
                self._note(
                    f"ignored, so it supplies and bonds nothing: {name}", live(net[name]).index
                )

    def _note(self, what: str, items: Any) -> None:
        if len(items):
            more = f" and {len(items) - 8} more" if len(items) > 8 else ""
            self.notes.append(f"{what} {', '.join(map(str, list(items[:8])))}{more}.")

    def _choose_lines(self) -> pd.DataFrame:
        lines, buses = self.net.line, self.buses
        inside = lines["from_bus"].isin(buses.index) & lines["to_bus"].isin(buses.index)
        self._note("dropped as LV or HV, or with an end out of service: line", lines.index[~inside])
        lines = lines[inside].copy()
        opened = self.net.switch[
            (self.net.switch["et"] == "l") & ~self.net.switch["closed"].astype(bool)
        ]
        cuts = pd.MultiIndex.from_frame(opened[["element", "bus"]])
        idle = ~lines["in_service"].astype(bool)
        at_station = pd.Series(False, lines.index)
        for end in ("from", "to"):
            lines[end] = lines[f"{end}_bus"].map(buses["section"])
            lines[f"{end}_open"] = idle | pd.MultiIndex.from_arrays(
                [lines.index, lines[f"{end}_bus"]]
            ).isin(cuts)
            at_station |= (
                lines[f"{end}_bus"].map(buses["site"]).isin(buses.loc[buses["has_hv"], "site"])
            )
        # A sheath that may be gone must not help, but must still count as a bond to a station.
        self._note(
            "out of service, so dropped with its sheath: line", lines.index[idle & ~at_station]
        )
        self._note(
            "out of service, but its sheath may still reach a station: line",
            lines.index[idle & at_station],
        )
        loops = lines["from"] == lines["to"]
        self._note("dropped, since closed switches join its ends: line", lines.index[loops])
        return pd.DataFrame(lines[(~idle | at_station) & ~loops].copy())

    def _make_places(self) -> None:
        flags = dict.fromkeys(("fed", "has_hv", "serves"), "any")
        places = self.buses.groupby("section").agg({"site": "first", "vn_kv": "first", **flags})
        ends = pd.concat([self.lines["from"], self.lines["to"]])
        places["lines"] = ends.value_counts().reindex(places.index, fill_value=0)
        ranked = places.sort_values(["fed", "serves", "lines"], ascending=False, kind="stable")
        places["main"] = ranked.index.to_series().groupby(ranked["site"]).transform("first")
        site = places.groupby("site")[list(flags)].transform("any")
        is_main = places["main"] == places.index
        is_substation = is_main & site["serves"] & ~site["has_hv"]
        places["kind"] = np.select([places["fed"], is_substation], ["hv_mv", "mv_lv"], "joint")
        self._note(
            "loads at a station make no substation: bus",
            places.index[is_main & site["serves"] & site["has_hv"]],
        )
        self._note(
            "taken as a joint, having no load, generator or LV transformer in service: bus",
            places.index[is_main & ~site["serves"] & ~site["has_hv"]],
        )
        self._note(
            "closed switches make it one place with a lower-numbered bus: bus",
            self.buses.index[self.buses["section"] != self.buses.index],
        )
        self._note(
            "a further section, which shares the earth of its site: bus", places.index[~is_main]
        )

        # A section at the end of one line is just an open point of that line.
        stubs = places.loc[~is_main & ~places["fed"] & (places["lines"] <= 1), "main"]
        sites = [self.lines[end].map(places["site"]) for end in ("from", "to")]
        within = self.lines[sites[0] == sites[1]]
        stubs = stubs.drop([*within["from"], *within["to"]], errors="ignore")
        for end in ("from", "to"):
            self.lines[f"{end}_open"] |= self.lines[end].isin(stubs.index)
            self.lines[end] = self.lines[end].map(stubs).fillna(self.lines[end])
        self.buses["main"] = self.buses["section"].map(places["main"])

        # A station that feeds nothing still has its HV earth.
        idle = places[is_main & site["has_hv"] & ~site["fed"]]
        self._note("its source is off, but it keeps its HV earth: bus", idle.index)
        places = places.drop(stubs.index)
        places["id"], places["at_station"] = _named("B", places.index.to_series()), site["has_hv"]
        self.sections = places
        self.places = pd.concat(
            [
                places[["id", "kind"]],
                pd.DataFrame({"id": _named("HV", idle["main"]), "kind": "hv_mv"}).set_axis(
                    -1 - idle.index
                ),
            ]
        )
        tied = places[places["main"] != places.index]
        starts = pd.concat([tied["id"], _named("HV", idle["main"])], ignore_index=True)
        mains = _named("B", pd.concat([tied["main"], idle["main"]], ignore_index=True))
        self.ties = pd.DataFrame({"id": "earth of " + starts, "from": starts, "to": mains, **_TIE})
        self._describe_stations()

    def _describe_stations(self) -> None:
        coils = self.coils[self.coils["feeds"]]
        section = coils["bus"].map(self.buses["section"])
        mva = coils["mva"].groupby(section).sum()
        self.places["voltage_kv"] = self.sections["vn_kv"].where(self.sections["fed"])
        self.places["transformer_mva"] = mva
        self.places["short_circuit_voltage_pct"] = (
            mva / (coils["mva"] / coils["pct"]).groupby(section).sum()
        )
        self.star_points = self.places.index.isin(section[coils["earthed"]])

    def _make_links(self) -> None:
        lines = self.lines
        standard = pd.DataFrame.from_dict(self.net.std_types["line"], orient="index")
        standard = standard.reindex(index=lines["std_type"], columns=["type", "q_mm2"]).set_axis(
            lines.index
        )
        kind = lines["type"].where(lines["type"].isin(["ol", "cs"]), standard["type"])
        unsaid = ~kind.isin(["ol", "cs"])
        self._note("overhead or cable was told from its capacitance: line", lines.index[unsaid])
        overhead = (kind == "ol") | (unsaid & (lines["c_nf_per_km"] < _OVERHEAD_BELOW_NF_KM))
        in_name = lines["std_type"].astype(str).str.extract(r"\b[13]x(\d+)\b")[0].astype(float)
        opens = [lines["from_open"] & lines["to_open"], lines["from_open"], lines["to_open"]]
        links = pd.DataFrame(
            {
                "id": _named("L", lines.index.to_series()),
                "from": _named("B", lines["from"]),
                "to": _named("B", lines["to"]),
                "kind": np.where(overhead, "overhead", "mv_cable"),
                "length_m": lines["length_km"] * 1000,
                "section_mm2": standard["q_mm2"].astype(float).fillna(in_name),
                "r_phase_ohm_km": lines["r_ohm_per_km"].where(lines["r_ohm_per_km"] > 0),
                # An overhead line's figure is mostly between phases, so it keeps the default.
                "c_uf_km": (lines["c_nf_per_km"] / 1000).where(
                    ~overhead & (lines["c_nf_per_km"] > 0)
                ),
                "open_at": np.select(opens, ["both", "from", "to"], ""),
            }
        )
        self.links = links

    def _add_coordinates(self, choice: str) -> None:
        geo = self.net.bus.get("geo", pd.Series(index=self.net.bus.index)).astype(str)
        points = geo.str.extract(rf"\[{_NUMBER},{_NUMBER}[],]").astype(float)
        if points[0].isna().all():
            return
        if choice == "auto":
            a, b = (points.loc[self.lines[end]].to_numpy() for end in ("from_bus", "to_bus"))
            km = _KM_PER_DEGREE * np.hypot(
                (a - b)[:, 0] * np.cos(np.radians(a[:, 1])), (a - b)[:, 1]
            )
            ratio = pd.Series(km / self.lines["length_km"].to_numpy()).where(km > 0).median()
            degrees = (
                points[0].abs().max() <= 180 and points[1].abs().max() <= 90 and 0.2 < ratio < 5
            )
            choice = "wgs84" if degrees else "plane"
            self.notes.append(
                f"coordinates were taken as {choice}, judging by the lengths of the lines."
            )
        points = points.groupby(self.buses["section"]).first()
        for column, name in enumerate(
            ["longitude", "latitude"] if choice == "wgs84" else ["x", "y"]
        ):
            self.places[name] = points[column]

    def _add_place_data(self, given: pd.DataFrame | None, defaults: Mapping[str, Value]) -> None:
        places = self.places
        stations = places["kind"] == "hv_mv"

        own_site = stations & places.index.isin(self.sections["main"]) | (places.index < 0)
        for column, value in defaults.items():
            chosen = own_site if column in _OF_A_SITE else stations
            places[column] = pd.Series(value, places.index, dtype=object).where(
                chosen, _column(places, column)
            )
        if defaults:
            self.notes.append(
                "assumed at stations: " + ", ".join(f"{k} = {v}" for k, v in defaults.items()) + "."
            )
        if given is not None:
            given = given.set_index("bus") if "bus" in given else given
            self._note(
                "the substations table has a row for what is no MV bus: bus",
                given.index.difference(self.buses.index),
            )
            given = given[given.index.isin(self.buses.index)]
            section = self.buses["section"].where(
                self.buses["section"].isin(places.index), self.buses["main"]
            )
            for column in given.columns:
                owner = self.buses["main"] if column in _OF_A_SITE else section
                values = given[[column]].groupby(owner[given.index].to_numpy())
                if (clashes := values[column].nunique() > 1).any():
                    raise InputError(
                        f"substations: two values of {column} for the place B{clashes.idxmax()}"
                    )
                _overlay(places, places.index.to_series(), values.first(), "bus")
        unsaid = stations & _column(places, "neutral").isna()
        self._note(
            "the neutral is taken as solid, by the vector group, at",
            places.loc[unsaid & self.star_points, "id"],
        )
        self._note(
            "the neutral is taken as isolated at", places.loc[unsaid & ~self.star_points, "id"]
        )
        places["neutral"] = pd.Series("solid", places.index).where(
            unsaid & self.star_points, _column(places, "neutral")
        )

    def _add_link_data(
        self, types: pd.DataFrame | None, defaults: Mapping[str, Value], isolated: bool
    ) -> None:
        links, lines = self.links, self.lines
        is_cable, names = links["kind"] == "mv_cable", lines["std_type"]
        known = [name for name in names.dropna().unique() if _is_known_type(str(name), types)]
        links["type"] = names.where(names.isin(known))
        bare = is_cable & links["type"].isna()
        self._note("sheath data come from the cable type", names[is_cable & ~bare].unique())
        stated = ", ".join(f"{k} = {v}" for k, v in defaults.items())
        self._note(
            f"assumed {stated} where missing, for the type"
            if defaults
            else "no sheath data are known for the type",
            names[bare].unique(),
        )
        for column, value in defaults.items():
            present = _column(links, column)
            links[column] = present.mask(
                bare & present.isna(), pd.Series(value, links.index, dtype=object)
            )
        at = [
            is_cable & lines[end].map(self.sections["at_station"]).astype(bool)
            for end in ("from", "to")
        ]
        if isolated:
            links["sheath_isolated_at"] = np.select(at, ["from", "to"], "")
        state = "isolated" if isolated else "bonded, unless the cables table says otherwise,"
        self._note(
            f"the sheath is taken as {state} at the station: line", lines.index[at[0] | at[1]]
        )

    def add_user_data(
        self,
        substations: pd.DataFrame | None,
        cables: pd.DataFrame | None,
        cable_types: pd.DataFrame | None,
        station: Mapping[str, Value],
        cable: Mapping[str, Value],
        isolated: bool,
    ) -> None:
        """Also expands parallel lines and adds the ties, which finishes the tables."""
        self._add_place_data(substations, station)
        self._add_link_data(cable_types, cable, isolated)
        if cables is not None:
            cables = cables.set_index("line") if "line" in cables else cables
            self._note(
                "the cables table has a row for what was not imported: line",
                cables.index.difference(self.links.index),
            )
            _overlay(self.links, self.links.index.to_series(), cables, "line")
        self._note(
            "parallel systems count as separate cables: line",
            self.lines.index[self.lines["parallel"] > 1],
        )
        links = self.links.loc[self.links.index.repeat(self.lines["parallel"].astype(int))]
        number = links.groupby(level=0).cumcount().to_numpy()
        links = links.assign(
            id=links["id"] + np.where(number > 0, "." + pd.Index(number + 1).astype(str), "")
        )
        self.links = pd.concat([links.astype(object), self.ties.astype(object)], ignore_index=True)
        self.places = self.places.reset_index(drop=True)
