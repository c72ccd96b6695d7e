"""Substations and cables: views of what a network owns."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import byref, c_char_p, c_double, c_void_p
from typing import Any, ClassVar, NoReturn, TypeVar

from ._native import OwnedNetwork, call, check, decode, encode, lib
from ._options import Value, setter
from .errors import BAD_VALUE, NOT_GIVEN, ClosedError, ColumnError, GesError

H = TypeVar("H", bound="Handle")


class Store:
    """A C network with its lock. The Python network and all its handles keep it alive."""

    def __init__(self, pointer: OwnedNetwork) -> None:
        self._pointer = pointer
        self._lock = threading.RLock()
        self._in_use = False
        self._handles: weakref.WeakValueDictionary[int | None, Any] = weakref.WeakValueDictionary()

    @contextmanager
    def use(self, closed_too: bool = False) -> Iterator[OwnedNetwork]:
        with self._lock:
            # Only a signal handler or a finaliser can get here twice on one thread.
            if self._in_use:
                raise GesError("the network is in the middle of another call")
            if not self._pointer and not closed_too:
                raise ClosedError("the network is closed")
            try:
                self._in_use = True
                yield self._pointer
            finally:
                self._in_use = False

    def wrap(self, kind: type[H], pointer: c_void_p) -> H:
        """There is one handle for each C object, so that a removal reaches all who hold it."""
        handle: H | None = self._handles.get(pointer.value)
        if handle is None or not handle._pointer:
            handle = object.__new__(kind)
            handle._store, handle._pointer = self, pointer
            self._handles[pointer.value] = handle
        return handle


class Handle:
    """Values go by input column: `item["r_earth_ohm"] = 5`. None is "not given"."""

    __slots__ = ("__weakref__", "_pointer", "_store")
    _prefix: ClassVar[str]
    _store: Store
    _pointer: c_void_p | None

    def __init__(self) -> None:
        raise TypeError("substations and cables come from a Network")

    def __reduce__(self) -> NoReturn:
        raise TypeError("a substation or cable cannot be copied on its own; copy its network")

    @contextmanager
    def _use(self) -> Iterator[c_void_p]:
        with self._store.use():
            if self._pointer is None:
                raise ClosedError(f"this {type(self).__name__.lower()} was removed")
            yield self._pointer

    def __getitem__(self, column: str) -> str | float | None:
        name, number, text = encode(column), c_double(), c_char_p()
        with self._use() as pointer:
            status = getattr(lib, self._prefix + "_get_number")(pointer, name, byref(number))
            value: str | float | None = number.value
            if status == BAD_VALUE:
                status = getattr(lib, self._prefix + "_get_text")(pointer, name, byref(text))
                value = decode(text.value)
        if status == NOT_GIVEN:
            return None
        check(status, column=column)
        return value

    def __setitem__(self, column: str, value: Value) -> None:
        function, *arguments = setter(self._prefix, column, value)
        with self._use() as pointer:
            call(function, pointer, *arguments)

    __iter__ = None

    def remove(self) -> None:
        """Takes it out of its network. A substation's cables must go first."""
        with self._use() as pointer:
            self._pointer = None  # first, so that no interrupt can leave it dangling
            try:
                call(getattr(lib, self._prefix + "_remove"), pointer)
            except GesError:
                self._pointer = pointer
                raise

    def _describe(self) -> str:
        return repr(self["id"])

    def __repr__(self) -> str:
        try:
            return f"<{type(self).__name__} {self._describe()}>"
        except ClosedError:
            return f"<{type(self).__name__}, gone>"


class Cable(Handle):
    """A cable, line or earth conductor, or a cable type. See `Network.add_cable`."""

    __slots__ = ()
    _prefix = "ges_cable"

    def _describe(self) -> str:
        try:
            return f"{self['id'] or ''} {self['from']!r} to {self['to']!r}".strip()
        except ColumnError:
            return f"type {self['type']!r}"


class Substation(Handle):
    """An MV/LV substation, a station or a joint. See `Network.add_substation`."""

    __slots__ = ()
    _prefix = "ges_substation"

    @property
    def id(self) -> str:
        return str(self["id"])

    @property
    def cables(self) -> list[Cable]:
        """Those that end here."""
        found: list[Cable] = []
        with self._use() as pointer:
            while cable := lib.ges_substation_get_cable(pointer, len(found)):
                found.append(self._store.wrap(Cable, cable))
        return found
