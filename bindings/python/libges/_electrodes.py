"""Electrodes from their geometry."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from ._files import FIELD_FILES, PathLike, choose, read_tables
from ._native import OwnedTable, TableP, lib, warn
from ._options import Code, ColumnMap, DropMap, MapFile, Maps, Value, ValueMap, make_options, run
from ._tables import name_of
from .errors import InputError
from .results import Result

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_ROLES = ("electrodes", "soil", "sounding", "points")


class Electrodes(Result):
    """A row for each electrode. The further tables are "mutual", "surface" and "soil"."""

    # What the plot needs to solve it again. `_owned` keeps the borrowed tables alive.
    _owned: Sequence[OwnedTable]
    _tables: Sequence[TableP]
    _values: Mapping[str, Value]
    _maps: Maps

    def report(self) -> str:
        """The self-contained HTML report."""
        return self._format("html", {"threads": min(os.cpu_count() or 1, 256)})

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the potential of the surface, with the worst touch and step of each electrode."""
        from ._plots import plot_surface

        raster: Result = self
        if self._tables[-1]:
            without_points = [*self._tables[:-1], None]
            function = lib.ges_table_solve_electrodes
            raster = Result(run(function, without_points, self._values, None, self._maps))
        return plot_surface(raster.to_pandas("surface"), self.to_pandas(), ax)


def electrodes(
    *sources: PathLike | pd.DataFrame,
    soil: pd.DataFrame | None = None,
    sounding: pd.DataFrame | None = None,
    points: pd.DataFrame | None = None,
    columns: ColumnMap | None = None,
    values: ValueMap | None = None,
    drop: DropMap | None = None,
    constants: Mapping[str, Code] | None = None,
    maps: MapFile | None = None,
    encoding: str | None = None,
    progress: Callable[[float], object] | None = None,
    **options: Value,
) -> Electrodes:
    """Finds the resistances, and the touch and step voltages, of electrodes in the soil.

    Args:
        sources: A folder, files or a workbook as for the command, or a DataFrame of electrodes.
        soil: The layers. Like `sounding` and `points`, it takes the place of a table in the files.
        options: Such as `current_a`, `energised`, `reach_m`, `fault_duration_s` or
            `soil_resistivity_ohm_m`. The rest is as in `read` and `Network.assess`.
    """
    given = Maps(columns, values, drop, constants, maps)
    paths = [source for source in sources if isinstance(source, (str, os.PathLike))]
    frames = [source for source in sources if not isinstance(source, (str, os.PathLike))]
    owned = read_tables(paths, encoding, FIELD_FILES)
    if len(owned) == 1 and not frames:
        tables: list[TableP] = [owned[0], TableP(), TableP(), TableP()]
    else:
        tables, rest = choose(owned, _ROLES, make_options({}, given))
        for table in rest:
            warn(f"ignored the sheet {name_of(table)}")
    for index, frame in enumerate([frames[0] if frames else None, soil, sounding, points]):
        if frame is not None:
            from ._frames import to_table

            owned.append(to_table(_ROLES[index], frame))
            tables[index] = owned[-1]
    if not tables[0] or len(frames) > 1:
        raise InputError("give one table of electrodes, with the columns electrode and shape")
    result = Electrodes(run(lib.ges_table_solve_electrodes, tables, options, progress, given))
    result._owned, result._tables, result._values, result._maps = owned, tables, options, given
    return result
