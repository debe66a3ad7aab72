"""Ordinals as numbers."""
from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any, SupportsIndex

from dilator import _core
from dilator._errors import Error, natural, reading_text
from dilator._notation import Notation, Printable, digits_of, notation_number, number_of

_Operation = Callable[[_core.Ordinal, _core.Ordinal], _core.Ordinal]


def _operator(operation: _Operation, reflected: bool = False) -> (
        Callable[[Ordinal, Ordinal | int], Ordinal]):
    def method(self: Ordinal, other: Ordinal | int) -> Ordinal:
        if not isinstance(other, (Ordinal, SupportsIndex)):
            return NotImplemented
        left, right = self._value, Ordinal(other)._value
        return Ordinal(operation(right, left) if reflected else operation(left, right))
    return method


def _comparison(holds: Callable[[int, int], bool]) -> Callable[[Any, object], bool]:
    def method(self: Ordinal, other: object) -> bool:
        if not isinstance(other, (Ordinal, int)):
            return NotImplemented
        if isinstance(other, int) and other < 0:
            return holds(1, 0)
        return holds(self._value.compare(Ordinal(other)._value), 0)
    return method


class Ordinal(Printable):
    """An ordinal up to the Bachmann-Howard ordinal, from a number or a text such as "w^2 + e0".

    Ordinals have `+`, `*` and `**`, also with integers. A finite one equals its integer, and hashes
    as that does.
    """

    __slots__ = ("_value",)
    _value: _core.Ordinal

    def __init__(self, value: Ordinal | SupportsIndex | str | _core.Ordinal = 0) -> None:
        if isinstance(value, Ordinal):
            self._value = value._value
        elif isinstance(value, _core.Ordinal):
            self._value = value
        elif isinstance(value, str):
            self._value = reading_text(value, _core.parse_ordinal)
        elif (number := operator.index(value)) < 0:
            raise Error("an ordinal is not negative")
        elif number.bit_length() <= 64:
            self._value = _core.Ordinal(number)
        else:
            self._value = _core.parse_ordinal(digits_of(number).encode())

    @staticmethod
    def big_omega() -> Ordinal:
        """Ω, for the arguments of `theta`."""
        return Ordinal(_core.big_omega())

    def text(self, notation: Notation = "text") -> str:
        """The normal form."""
        return self._value.text(notation_number(notation))

    @property
    def is_finite(self) -> bool:
        return self._value.is_finite()

    @property
    def is_successor(self) -> bool:
        return self._value.is_successor()

    @property
    def is_limit(self) -> bool:
        return not self.is_finite and not self.is_successor

    @property
    def terms(self) -> list[tuple[Ordinal, int]]:
        """The Cantor normal form: each exponent of ω with its coefficient, the largest first."""
        return [(Ordinal(exponent), int(Ordinal(times))) for exponent, times in self._value.terms()]

    def fundamental(self, n: int) -> Ordinal:
        """The member n, counted from 0, of the fundamental sequence of a limit."""
        return Ordinal(self._value.fundamental(natural(n, "n", 64)))

    def natural_sum(self, other: Ordinal | int) -> Ordinal:
        """Hessenberg's sum, which commutes."""
        return Ordinal(self._value.natural_sum(Ordinal(other)._value))

    def natural_product(self, other: Ordinal | int) -> Ordinal:
        """Hessenberg's product, which commutes."""
        return Ordinal(self._value.natural_product(Ordinal(other)._value))

    __add__ = _operator(_core.Ordinal.sum)
    __radd__ = _operator(_core.Ordinal.sum, reflected=True)
    __mul__ = _operator(_core.Ordinal.product)
    __rmul__ = _operator(_core.Ordinal.product, reflected=True)
    __pow__ = _operator(_core.Ordinal.power)
    __rpow__ = _operator(_core.Ordinal.power, reflected=True)
    __eq__ = _comparison(operator.eq)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __hash__(self) -> int:
        return hash(int(self) if self.is_finite else self._value.hash())

    def __bool__(self) -> bool:
        return self != 0

    def __int__(self) -> int:
        if not self.is_finite:
            raise Error("an infinite ordinal is no integer")
        return number_of(self.text())

    def __reduce__(self) -> tuple[type[Ordinal], tuple[str]]:
        return Ordinal, (self.text(),)


def veblen(*arguments: Ordinal | int) -> Ordinal:
    """Veblen's φ: veblen(a) is ω^a, veblen(1, a) is ε_a, and veblen(1, 0, 0) is Γ₀."""
    return Ordinal(_core.veblen([Ordinal(each)._value for each in arguments]))


def theta(argument: Ordinal) -> Ordinal:
    """Rathjen and Weiermann's ϑ, for an argument from Ω² on."""
    return Ordinal(Ordinal(argument)._value.theta())
