"""Turns rows of Python's and NumPy's numbers into rows that the library takes, without rounding."""
import ctypes
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._context import c_string
from ._errors import InputError

Array = NDArray[Any]

LARGEST_SAFE_INTEGER = 2**53  # a double holds every integer up to this


def unmasked(data: Any, name: str) -> Array:
    # Plain arrays are spared the import of numpy.ma.
    if isinstance(data, np.ndarray) and type(data) is not np.ndarray and np.ma.is_masked(data):
        raise InputError(f"{name} has masked values; fill them in, or leave their rows out")
    return np.asarray(data)


def as_array(data: Any, name: str) -> Array:
    """Lists become arrays of objects, as NumPy's own choice of a type may round."""
    if hasattr(data, "__array__"):
        array = unmasked(data, name)
        if array.ndim != 1 or array.dtype != object:  # else each object may be a row
            return array
    if isinstance(data, (Mapping, Set, str, bytes)) or not isinstance(data, Iterable):
        raise TypeError(f"{name} must be an array or a sequence of rows, "
                        f"not {type(data).__name__}")
    rows = [row if type(row) in (list, tuple) or not isinstance(row, np.ndarray)
            else unmasked(row, name).tolist() for row in data]
    return np.array(rows, dtype=object)


def as_table(data: Any, name: str, empty_width: int) -> Array:
    table = as_array(data, name)
    if table.shape == (0,):
        return table.reshape(0, empty_width)
    if table.ndim == 1 and table.dtype == object:
        raise InputError(f"{name} must be rows of numbers, all of one length")
    if table.ndim != 2:
        raise InputError(f"{name} must be rows of numbers, not an array of shape {table.shape}")
    return table


def is_integer(value: object) -> bool:
    return isinstance(value, (int, np.integer)) and not isinstance(value, (bool, np.timedelta64))


def ratio_text(numerator: int, denominator: int) -> str:
    places = denominator.bit_length()  # no fewer than its factors 2 or 5
    digits, rest = divmod(numerator * 10**places, denominator)
    if rest:
        raise InputError(f"{numerator}/{denominator} has no finite decimal form; multiply all "
                         "coordinates by a common denominator, which changes no count")
    text = str(Decimal(digits))
    significant = text.rstrip("0")
    return f"{significant}e{len(text) - len(significant) - places}" if digits else "0"


def number_text(value: Any) -> str:
    """The exact value in decimal. The library judges strings, and refuses NaN and infinity."""
    if isinstance(value, (str, Decimal)):
        return str(value)
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    if is_integer(value):
        return str(Decimal(int(value)))  # str(int) has a limit on digits
    if isinstance(value, float):
        return str(Decimal.from_float(value))
    if isinstance(value, np.floating) and not np.isfinite(value):
        return str(value)
    if hasattr(value, "as_integer_ratio") and not isinstance(value, bool):
        return ratio_text(*map(int, value.as_integer_ratio()))
    raise InputError(f"{value!r:.40} is not a real number")


def text_rows(table: Array, name: str) -> Array:
    texts = np.empty(table.size, dtype=object)
    for place, value in enumerate(table.flat):
        try:
            texts[place] = c_string(number_text(value))
        except InputError as error:
            raise InputError(f"{name}, row {place // table.shape[1]}: {error}") from None
    return texts.reshape(table.shape)


def machine_type(table: Array) -> type | None:
    """np.int64 or np.float64, if one of them holds every value."""
    kind = table.dtype.kind
    if kind == "f":
        return np.float64 if table.dtype.itemsize <= 8 else None
    if kind in "iu":
        return np.int64 if kind == "i" or table.max(initial=0) <= np.uint64(2**63 - 1) else None
    if kind != "O":
        return None
    values = table.ravel().tolist()
    types = set(map(type, values))
    if not types <= {int, float, np.int64, np.float64}:
        return None
    largest = max((abs(int(value)) for value in values if not isinstance(value, float)), default=0)
    if types <= {int, np.int64}:
        return np.int64 if largest < 2**63 else None
    return np.float64 if largest <= LARGEST_SAFE_INTEGER else None


def exact_rows(table: Array, name: str) -> Array:
    """A copy in C order: of int64, of float64, or else of decimal numbers as bytes."""
    if dtype := machine_type(table):
        return np.array(table, dtype=dtype, order="C")
    return text_rows(table, name)


def address(rows: Array) -> Any:
    """What C takes for an array in C order. It keeps the array alive."""
    if rows.dtype == object:
        return (ctypes.c_char_p * rows.size)(*rows.flat)
    return rows.ctypes


def point_numbers(array: Array, name: str) -> NDArray[np.int32]:
    if array.size > 0 and machine_type(array) is not np.int64 and not (
            array.dtype == object and all(map(is_integer, array.flat))):
        raise InputError(f"{name} must hold integers, which number the points from 0")
    if array.size > 0 and not 0 <= array.min() <= array.max() < 2**31:
        raise InputError(f"{name} must number the points from 0, "
                         f"but has numbers from {array.min()} to {array.max()}")
    return np.array(array, dtype=np.int32, order="C")


def copy_from_c(start: int | None, dtype: type, shape: tuple[int, ...]) -> Array:
    array: Array = np.empty(shape, dtype)
    if array.size > 0:
        ctypes.memmove(array.ctypes.data, start or 0, array.nbytes)
    return array
