"""What a run gives."""

from __future__ import annotations

import ctypes
import html
import json
import os
from collections.abc import Mapping
from ctypes import byref, c_int32, c_size_t
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._drawing import Drawing, require_gis_packages
from ._files import PathLike, choose, read_tables, write_whole
from ._native import (
    FORMATS,
    ROLES,
    OwnedNetwork,
    OwnedResult,
    OwnedTable,
    OwnedText,
    TableP,
    call,
    check,
    encode,
    lib,
    texts,
    warn,
)
from ._options import Code, ColumnMap, DropMap, MapFile, Maps, Value, ValueMap, make_options
from ._tables import cell, header, name_of, record
from .errors import InputError, UnknownIdError

if TYPE_CHECKING:
    import geopandas as gpd
    import pandas as pd
    from matplotlib.axes import Axes

_ROWS_IN_A_NOTEBOOK = 10


class Result:
    """The outcome of a run. It never changes, and outlives its network."""

    def __init__(self, pointer: OwnedResult, network: OwnedNetwork | None = None) -> None:
        if not isinstance(pointer, OwnedResult) or hasattr(self, "_pointer"):
            raise TypeError("results come from runs such as assess() and survey()")
        self._pointer, self._network = pointer, network
        already_given = texts(lib.ges_network_get_warning, network) if network else ()
        for message in self.warnings:
            if message not in already_given:
                warn(message)

    @property
    def summary(self) -> str:
        """The finding in plain words, with any disputed members and doubts first."""
        return str(lib.ges_result_get_summary(self._pointer).decode().rstrip())

    @property
    def warnings(self) -> tuple[str, ...]:
        return texts(lib.ges_result_get_warning, self._pointer)

    @property
    def doubts(self) -> tuple[dict[str, str | float | None], ...]:
        """Where the input may not be what was meant: the rows of the table "doubts".

        Doubts are about networks, so a survey and a result of electrodes have none.
        """
        table = lib.ges_result_find_table(self._pointer, b"doubts")
        return tuple(record(table, row) for row in range(1, lib.ges_table_count_rows(table)))

    def __repr__(self) -> str:
        return self.summary

    def __len__(self) -> int:
        return int(lib.ges_result_count_rows(self._pointer))

    def __getitem__(self, id: str) -> dict[str, str | float | None]:
        """The row with this id, by column."""
        row = c_size_t()
        if lib.ges_result_find_row(self._pointer, encode(id), byref(row)):
            raise UnknownIdError(f"no row has the id {id!r}")
        return record(self._table(None), row.value + 1)

    __iter__ = None

    def _table(self, name: str | None) -> TableP:
        if name is None:
            return TableP(lib.ges_result_get_table(self._pointer, 0).value)
        if table := lib.ges_result_find_table(self._pointer, encode(name)):
            return TableP(table.value)
        names: list[str] = []
        while table := lib.ges_result_get_table(self._pointer, len(names)):
            names.append(name_of(table))
        raise InputError(f"this result has no table {name!r}; it has {', '.join(names)}")

    def to_pandas(self, table: str | None = None) -> pd.DataFrame:
        """The rows, or another table such as "doubts", "obstacles" or "statistics"."""
        from ._frames import to_frame

        return to_frame(self._table(table))

    def _format(self, name: str, options: dict[str, Value]) -> str:
        text, size = OwnedText(), c_size_t()
        call(
            lib.ges_result_write,
            self._pointer,
            FORMATS[name],
            make_options(options),
            byref(text),
            byref(size),
        )
        return ctypes.string_at(text, size.value).decode()

    def to_csv(self, *, semicolons: bool = False) -> str:
        """The rows as the command writes them."""
        return self._format("csv", {"semicolons": semicolons})

    def write(self, path: PathLike, **options: Value) -> None:
        """Writes .txt, .csv, .json, .html (the report) or .geojson, by the ending of the path."""
        ending = Path(path).suffix.lower()[1:]
        name = "text" if ending == "txt" else ending
        if name not in FORMATS:
            raise InputError(f"the ending of {os.fspath(path)} names no format")
        write_whole(path, self._format(name, options))

    def _repr_html_(self) -> str:
        def line(tag: str, values: Any) -> str:
            shown = (f"{v:.4g}" if isinstance(v, float) else v or "" for v in values)
            return (
                "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in shown) + "</tr>"
            )

        table, count = self._table(None), min(len(self), _ROWS_IN_A_NOTEBOOK)
        body = "".join(line("td", record(table, row + 1).values()) for row in range(count))
        words = "\n".join([self.summary, *(w for w in self.warnings if w not in self.summary)])
        return (
            f'<div class="tex2jax_ignore mathjax_ignore">'
            f'<pre style="white-space:pre-wrap">{html.escape(words)}</pre>'
            f'<div style="overflow-x:auto;white-space:nowrap">'
            f"<table>{line('th', header(table))}{body}</table></div>"
            f"<p>{count} of {len(self)} rows</p></div>"
        )


class Survey(Result):
    """Buried objects with their classes and bounds."""

    def report(self) -> str:
        """The self-contained HTML report."""
        return self._format("html", {})


class _Mapped(Result):
    """A result that has a report with a map."""

    def __init__(
        self,
        pointer: OwnedResult,
        network: OwnedNetwork | None = None,
        drawing: Drawing | None = None,
    ) -> None:
        super().__init__(pointer, network)
        self._drawing = drawing

    def report(self, *, around: str | None = None, size: int | None = None) -> str:
        """The self-contained HTML report, or its extract of `size` substations `around` an id."""
        return self._format("html", {"report_around": around, "report_size": size})

    def to_geojson(self) -> dict[str, Any]:
        """Places and links with their results. It needs longitude and latitude."""
        return dict(json.loads(self._format("geojson", {})))

    def _input(self, role: str) -> pd.DataFrame:
        from ._frames import to_frame

        table = OwnedTable()
        check(lib.ges_network_export(self._network, ROLES[role], byref(table)))
        return to_frame(table)

    def _layers(self, *names: str) -> dict[str, gpd.GeoDataFrame]:
        """The layers of these names, or all of them."""
        require_gis_packages()
        from ._geodata import layers_of, split_features, to_layer

        tables = split_features(self._format("geojson", {"geometry": False}))
        places = self._input("substations")
        return {
            name: to_layer(name, tables.get(name), places, self._drawing)
            for name in names or layers_of(self._drawing)
        }

    def to_geopandas(self, layer: str = "substations") -> gpd.GeoDataFrame:
        """The `substations` or the `cables` with their results. This needs the extra [gis].

        A network from `from_gis` gives its true routes, and has the layer `findings` as well.
        """
        return self._layers(layer)[layer]

    def write(self, path: PathLike, **options: Value) -> None:
        """Writes .txt, .csv, .json, .html (the report), .geojson or .gpkg, by the path's ending."""
        if Path(path).suffix.lower() != ".gpkg":
            super().write(path, **options)
            return
        make_options(options)
        layers = self._layers()
        from ._geodata import write_geopackage

        write_geopackage(path, layers)


class Inspection(_Mapped):
    """A row for each bond. The table "ranked" has the same rows with the worst first."""


class Assessment(_Mapped):
    """A verdict for each MV/LV substation."""

    @property
    def areas(self) -> int:
        """The number of Global Earthing Systems."""
        count = c_size_t()
        check(lib.ges_result_count_areas(self._pointer, byref(count)))
        return count.value

    @property
    def confirmed(self) -> tuple[str, ...]:
        """The ids of the members where continuity checks may replace touch-voltage measurements.

        The circuit found each within its limit, and no doubt could affect it. Under the circuit
        method, a network with an HV fault also needs soil coupling, and therefore coordinates.
        """
        table, answer, ids = self._table(None), c_int32(), []
        for row in range(len(self)):
            check(lib.ges_result_get_confirmed(self._pointer, row, byref(answer)))
            if answer.value:
                ids.append(str(cell(table, row + 1, 0)))
        return tuple(ids)

    def plot_map(self, ax: Axes | None = None) -> Axes:
        """Draws the network from its coordinates, with verdicts and areas."""
        from ._plots import plot_map

        return plot_map(self.to_pandas(), self._input("substations"), self._input("cables"), ax)

    def plot_profile(self, through: str | None = None, ax: Axes | None = None) -> Axes:
        """Draws the EPR and the touch voltage along all feeders, or the one `through` an id."""
        from ._plots import plot_profile

        rows = self.to_pandas()
        if through is not None and (feeder := self[through]["feeder"]):
            rows = rows[rows["feeder"] == feeder]
        return plot_profile(rows, ax)


def survey(
    source: PathLike | pd.DataFrame,
    *,
    columns: ColumnMap | None = None,
    values: ValueMap | None = None,
    drop: DropMap | None = None,
    constants: Mapping[str, Code] | None = None,
    maps: MapFile | None = None,
    encoding: str | None = None,
    decimal_mark: str | None = None,
) -> Survey:
    """Classes and bounds buried metal from a file or a DataFrame. Arguments are as in `read`."""
    given, result = Maps(columns, values, drop, constants, maps), OwnedResult()
    options = make_options({"decimal_mark": decimal_mark}, given)
    if isinstance(source, (str, os.PathLike)):
        tables = read_tables([source], encoding)
    else:
        from ._frames import to_table

        tables = [to_table("survey", source)]
    (chosen,), rest = ([tables[0]], []) if len(tables) == 1 else choose(tables, ["survey"], options)
    for table in rest:
        warn(f"ignored the sheet {name_of(table)}")
    call(lib.ges_table_survey, chosen, options, byref(result))
    return Survey(result)


def describe(table: str = "columns") -> list[dict[str, str | float | None]]:
    """The input `columns`, the `options` or the `formulas`, with units, ranges and keywords."""
    pointer = OwnedResult()
    call(lib.ges_library_describe, byref(pointer))
    rows = Result(pointer)._table(table)
    return [record(rows, row) for row in range(1, lib.ges_table_count_rows(rows))]
