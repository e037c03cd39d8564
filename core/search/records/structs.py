"""C-like structs for kernels, declared as annotated classes.

A record reaches a kernel as one pointer, whereas a named tuple of arrays is passed field by field
and counts references. Lists in a record have a fixed length, that of the largest accepted day. The
operating system only provides the pages that a smaller day touches.
"""

import typing
from functools import cache
from typing import Annotated, Any, TypeVar, cast

import numpy as np
from numba import types
from numba.extending import intrinsic

from core.runtime.subroutines import inlined, subroutine

Index = Annotated[int, np.uint32]
"""Unsigned, which spares numba's check for indices that count from the end."""
Bits = Annotated[int, np.uint64]
Flag = Annotated[bool, np.uint8]
"""For lists, which numba cannot fill with its own booleans."""
Table = Any
"""A numpy array of records, which Python reads by column and a kernel as a list."""


class Record:
    """Fields are numbers, records, or `Annotated[list[...], length]` of either."""


AnyRecord = TypeVar("AnyRecord", bound=Record)


def allocate(kind: type[AnyRecord]) -> AnyRecord:
    """A record of zeros."""
    return cast(AnyRecord, np.zeros(1, _argument_dtype(cast(type, kind)))[0])


def allocate_many(kind: type, count: int) -> Table:
    return np.zeros(count, _dtype(kind))


def columns(records: list[Any]) -> Table:
    """A record's list as the numpy array that it is, for Python to read or fill at once."""
    return np.asarray(records)


class _Argument(np.record):  # type: ignore[misc]
    @property
    def data(self) -> memoryview:
        """Numba asks for this in every call. Numpy's own spends 1 ms on describing the fields."""
        return np.asarray(self).reshape(1).view(np.uint8).data


@cache
def _argument_dtype(kind: Any) -> Any:
    """Always the same object, which numba recognises without comparing the fields."""
    return np.dtype((_Argument, _dtype(kind)))


@cache
def _dtype(kind: Any) -> Any:
    if typing.get_origin(kind) is Annotated:
        base, detail = typing.get_args(kind)
        if typing.get_origin(base) is list:
            return np.dtype((_dtype(typing.get_args(base)[0]), (detail,)))
        return np.dtype(detail)
    if issubclass(kind, Record):
        fields = typing.get_type_hints(kind, include_extras=True)
        return np.dtype([(name, _dtype(field)) for name, field in fields.items()], align=True)
    return np.dtype(kind)


def _float_pointer(typing_context: Any, address: Any) -> Any:
    pointer = types.CPointer(types.float64)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(pointer))

    return pointer(types.int64), emit


_pointer_to = intrinsic(_float_pointer)


@inlined
def float_at(address: int, index: int) -> float:
    """Read from an array too large for a record, which Python keeps alive meanwhile."""
    return float(_pointer_to(address)[index])


@subroutine
def widened(index: int) -> int:
    """A subroutine takes an `Index` as 64 bits. Tuples that hold one need it so, to be one type."""
    return index
