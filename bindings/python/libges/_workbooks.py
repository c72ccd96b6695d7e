"""The sheets of an .xlsx workbook as tables, by the same rules as in the command."""

from __future__ import annotations

import datetime
import io
import re
import zipfile
from typing import Any

from ._files import MAX_FILE_BYTES
from ._native import OwnedTable, TableP, check, encode, lib
from ._tables import name_of, new_table
from .errors import FormatError, LimitError

try:
    import openpyxl
except ImportError as missing:
    raise ImportError("workbooks need openpyxl: install libges with the extra [excel]") from missing

_MAX_CELLS = 40_000_000
_DATES = (datetime.date, datetime.time, datetime.timedelta)
_LITERALS = re.compile(r'"[^"]*"|\[[^]]*]|[\\_*].')


def _put(table: TableP, row: int, column: int, stored: Any, is_formula: bool) -> None:
    value, setter = stored.value, lib.ges_table_set_text
    if value is None:
        if not is_formula or stored.data_type in ("s", "str"):
            return
        setter, value = lib.ges_table_set_error, "of a formula without a stored value"
    elif isinstance(value, _DATES):
        setter, value = lib.ges_table_set_error, "of being a date or a time"
    elif stored.data_type == "e":
        setter = lib.ges_table_set_error
    elif isinstance(value, bool):
        value = str(value).upper()
    elif not isinstance(value, str) and "%" in _LITERALS.sub("", stored.number_format):
        value = f"{100 * value:.12g}%"
    if isinstance(value, str):
        status = setter(table, row - 1, column - 1, encode(value))
    else:
        status = lib.ges_table_set_number(table, row - 1, column - 1, value)
    if status:
        check(status, table=name_of(table), row=row)


def _read_sheet(name: str, values: Any, formulas: Any) -> OwnedTable:
    table = new_table(f"{name}[{values.title}]")
    # Iterating the public way would create every empty cell up to the last formatted one.
    cells = {
        at: cell for at, cell in values._cells.items() if formulas._cells[at].value is not None
    }
    rows, columns = (max((at[side] for at in cells), default=0) for side in (0, 1))
    if rows * columns > _MAX_CELLS:
        raise LimitError(f"{name_of(table)}: it passes the limit of 40 million cells")
    last_rows = {(span.min_row, span.min_col): span.max_row for span in values.merged_cells.ranges}
    for (row, column), cell in cells.items():
        for covered in range(row, min(last_rows.get((row, column), row), rows) + 1):
            _put(table, covered, column, cell, formulas._cells[row, column].data_type == "f")
    return table


def read_workbook(name: str, data: bytes) -> list[OwnedTable]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            too_large = sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES
        books = (
            []
            if too_large
            else [
                openpyxl.load_workbook(io.BytesIO(data), data_only=flag) for flag in (True, False)
            ]
        )
    except MemoryError:
        raise
    except Exception as failure:  # openpyxl lets through whatever its parsers raise
        raise FormatError(
            f"{name}: this is no readable .xlsx workbook ({failure}); "
            "if it is .xls or .ods, save it as .xlsx"
        ) from failure
    if too_large:
        raise LimitError(f"{name}: it unpacks to more than the limit of 1 GiB")
    return [_read_sheet(name, *pair) for pair in zip(books[0].worksheets, books[1].worksheets)]
