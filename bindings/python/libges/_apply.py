"""Calling a formula of the library on numbers or arrays. The loop is in C."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from ctypes import POINTER, byref, c_double, pointer
from typing import TYPE_CHECKING, Any, Union

from ._native import call, encode, lib

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
else:
    ArrayLike = Any

Numbers = Union[float, str, ArrayLike]

_Doubles = POINTER(c_double)


def _scalar(name: bytes, index: int, value: Any) -> float:
    if not isinstance(value, str):
        return float(value)
    number = c_double()
    call(lib.ges_formula_parse, name, index, encode(value), byref(number))
    return number.value


def _call(name: bytes, pointers: Sequence[Any], count: int, results: Any) -> None:
    call(
        lib.ges_formula_apply,
        name,
        (_Doubles * len(pointers))(*pointers),
        len(pointers),
        count,
        results,
    )


def _apply_to_arrays(name: bytes, arguments: Sequence[Any]) -> Any:
    import numpy as np

    def as_numbers(index: int, value: Any) -> Any:
        array = np.asarray(
            np.ma.filled(value.astype(float), np.nan) if np.ma.isMA(value) else value
        )
        if array.dtype.kind not in "OUT" or not (array.size and isinstance(array.flat[0], str)):
            return array.astype(
                np.float64, casting="unsafe" if array.dtype.kind == "O" else "same_kind"
            )
        words, which = np.unique(array.astype(str), return_inverse=True)
        return np.array([_scalar(name, index, word) for word in words])[which].reshape(array.shape)

    given = {k: as_numbers(k, value) for k, value in enumerate(arguments) if value is not None}
    results = np.empty(np.broadcast_shapes(*(array.shape for array in given.values())))
    flat = {k: np.broadcast_to(array, results.shape).flatten() for k, array in given.items()}
    pointers = [
        flat[k].ctypes.data_as(_Doubles) if k in flat else None for k in range(len(arguments))
    ]
    _call(name, pointers, results.size, results.ctypes.data_as(_Doubles))
    return results[()]


def apply(formula: str, *arguments: Any) -> Any:
    """None takes the argument's default."""
    name, result = encode(formula), c_double()
    if not all(value is None or isinstance(value, (str, numbers.Number)) for value in arguments):
        return _apply_to_arrays(name, arguments)
    pointers = [
        None if value is None else pointer(c_double(_scalar(name, k, value)))
        for k, value in enumerate(arguments)
    ]
    _call(name, pointers, 1, byref(result))
    return result.value
