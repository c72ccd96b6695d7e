"""Keyword arguments as options, and long calls that Ctrl-C can stop."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref
from typing import Any, SupportsFloat, Union

from ._native import OwnedOptions, OwnedResult, Progress, call, check, encode, lib

Value = Union[str, SupportsFloat, None]
ColumnMap = Mapping[str, Union[str, Sequence[str]]]


def setter(prefix: str, name: str, value: Value) -> tuple[Any, bytes, bytes | float | None]:
    """The C function and the arguments that set a value. The user's conversions all run here."""
    if value is None or isinstance(value, str):
        return (
            getattr(lib, prefix + "_set_text"),
            encode(name),
            None if value is None else encode(value),
        )
    return getattr(lib, prefix + "_set_number"), encode(name), float(value)


def make_options(values: Mapping[str, Value], columns: ColumnMap | None = None) -> OwnedOptions:
    options = OwnedOptions()
    check(lib.ges_options_new(byref(options)))
    for name, value in values.items():
        function, *arguments = setter("ges_options", name, value)
        call(function, options, *arguments)
    for column, headers in (columns or {}).items():
        for header in [headers] if isinstance(headers, str) else headers:
            call(lib.ges_options_map_column, options, encode(column), encode(header))
    return options


def run(
    function: Any,
    arguments: Sequence[object],
    values: Mapping[str, Value],
    progress: Callable[[float], object] | None,
    columns: ColumnMap | None = None,
) -> OwnedResult:
    """Makes a long call on another thread, so that this one can take a signal and cancel it.

    That thread holds all that the call uses, so nothing is freed under it whatever happens here.
    """
    options = make_options({"threads": min(os.cpu_count() or 1, 256), **values}, columns)
    result, finished, stop = OwnedResult(), threading.Event(), threading.Event()
    failures: list[Exception] = []
    fraction = [0.0]

    def hear(done: float, _: object) -> bool:
        fraction[0] = done
        return stop.is_set()

    def work() -> None:
        try:
            callback = Progress(hear)
            check(lib.ges_options_set_progress(options, callback, None))
            call(function, *arguments, options, byref(result))
        except Exception as failure:
            failures.append(failure)
        finally:
            finished.set()

    worker = threading.Thread(target=work, name="libges")
    try:
        worker.start()
        while not finished.wait(0.1):
            if progress:
                progress(fraction[0])
    finally:
        stop.set()
        if worker.is_alive():
            worker.join()
    if failures:
        raise failures.pop()
    if progress:
        progress(1.0)
    return result
