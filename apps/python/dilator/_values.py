"""Ordinals inside a plugin's methods."""
from __future__ import annotations

import enum
import functools
from collections.abc import Callable

from dilator import _core
from dilator._errors import natural


class _Operation(enum.IntEnum):
    """DILATOR_ORDINAL_* of the ABI."""

    NATURAL = 0
    OMEGA = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4
    DIFFERENCE = 5
    QUOTIENT = 6
    REMAINDER = 7
    LESS = 8
    TERMS = 9
    EXPONENT = 10
    COEFFICIENT = 11
    OF_POINTS = 13
    OF_POINT = 14
    POINT_AT = 15
    VEBLEN = 16
    NUMBER = 17


def _operator(operation: _Operation, reflected: bool = False) -> (
        Callable[[Value, Value | int], Value]):
    def method(self: Value, other: Value | int) -> Value:
        if not isinstance(other, (Value, int)):
            return NotImplemented
        left, right = number_of(self), number_of(other)
        return _computed(operation, right, left) if reflected else _computed(operation, left, right)
    return method


@functools.total_ordering
class Value:
    """An ordinal in a plugin's `order_type`, `value` and `element_at`. It holds until they return.

    Unlike an Ordinal, it may depend on an order X that is left open. It has `+`, `*`, `**` and
    comparisons, also with integers. `-`, `//` and `%` act on the left: a = b + (a - b), and
    a = b*(a // b) + a % b. `int()` takes a finite one.
    """

    def __init__(self, number: int) -> None:
        self._call = _core.current_call()
        self._number = number

    @staticmethod
    def omega() -> Value:
        """ω."""
        return _computed(_Operation.OMEGA)

    @staticmethod
    def veblen(a: Value | int, b: Value | int) -> Value:
        """φ(a, b)."""
        return _computed(_Operation.VEBLEN, number_of(a), number_of(b))

    @staticmethod
    def of_points() -> Value:
        """The order type of X."""
        return _computed(_Operation.OF_POINTS)

    @staticmethod
    def of(point: _core.Point) -> Value:
        """The value of a point in X."""
        return _computed(_Operation.OF_POINT, _core.number_of_point(point))

    def point(self) -> _core.Point:
        """The point with this value."""
        return _core.point_numbered(self._call, self._ask(_Operation.POINT_AT))

    @property
    def terms(self) -> list[tuple[Value, Value]]:
        """The Cantor normal form: each exponent of ω with its coefficient, the largest first."""
        return [(Value(self._ask(_Operation.EXPONENT, index)),
                 Value(self._ask(_Operation.COEFFICIENT, index)))
                for index in range(self._ask(_Operation.TERMS))]

    __add__ = _operator(_Operation.SUM)
    __radd__ = _operator(_Operation.SUM, reflected=True)
    __mul__ = _operator(_Operation.PRODUCT)
    __rmul__ = _operator(_Operation.PRODUCT, reflected=True)
    __pow__ = _operator(_Operation.POWER)
    __rpow__ = _operator(_Operation.POWER, reflected=True)
    __sub__ = _operator(_Operation.DIFFERENCE)
    __floordiv__ = _operator(_Operation.QUOTIENT)
    __mod__ = _operator(_Operation.REMAINDER)

    def __divmod__(self, other: Value | int) -> tuple[Value, Value]:
        return self // other, self % other

    def __lt__(self, other: Value | int) -> bool:
        return self._ask(_Operation.LESS, number_of(other)) == 1

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Value, int)):
            return NotImplemented
        return not self < other and not Value(number_of(other)) < self

    def __bool__(self) -> bool:
        return self != 0

    def __int__(self) -> int:
        return self._ask(_Operation.NUMBER)

    def _ask(self, operation: _Operation, other: int = 0) -> int:
        return _core.compute(self._call, operation, self._number, other)


def _computed(operation: _Operation, a: int = 0, b: int = 0) -> Value:
    return Value(_core.compute(_core.current_call(), operation, a, b))


def number_of(value: Value | int) -> int:
    """The host's number for an ordinal of the call in progress."""
    if not isinstance(value, Value):
        value = _computed(_Operation.NATURAL, natural(value, "an integer in a value"))
    _core.require_call(value._call)
    return value._number
