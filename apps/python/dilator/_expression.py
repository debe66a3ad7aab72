"""Expressions that compose with operators and calls."""
from __future__ import annotations

import enum
import inspect
import threading
from collections.abc import Callable
from dataclasses import dataclass

from dilator import _core
from dilator._element import Element
from dilator._errors import NotKnownError, natural
from dilator._maps import Morphism
from dilator._order import Order, applied, canonical, order, shared
from dilator._ordinal import Ordinal
from dilator._session import READINGS, Reading, session, text_of


class _Binding(enum.IntEnum):
    """How tightly the outermost operator of a text binds."""

    UNKNOWN = 0
    SUM = 1
    PRODUCT = 2
    POWER = 3
    CALL = 4


@dataclass(frozen=True)
class Description:
    """What follows from an expression's parts and their plugins' declarations.

    `normal` and `flat` are about a partial dilator, or the counterpart of a linear one. `reason`
    says why the transfer is, or is not known to be, a linearization. False means not known.
    """

    expression: str
    is_dilator: bool
    reading: Reading
    normal: bool
    flat: bool
    counterpart: str | None
    linearization: bool
    reason: str
    order_type: Ordinal | None


class Expression:
    """An order or a dilator. It composes with `+`, `*`, `**`, calls and `[...]`, as its text would.

    The other operand may be a number, an Ordinal, a text, an order or a class from
    `@dilator.define`. Names are looked up when the expression is used.
    """

    def __init__(self, text: str, binding: int = _Binding.CALL) -> None:
        self.__dilator_text__ = text
        self._binding = binding

    def __add__(self, other: object) -> Expression:
        return _joined(self, " + ", other, _Binding.SUM)

    def __radd__(self, other: object) -> Expression:
        return _joined(other, " + ", self, _Binding.SUM)

    def __mul__(self, other: object) -> Expression:
        return _joined(self, "*", other, _Binding.PRODUCT)

    def __rmul__(self, other: object) -> Expression:
        return _joined(other, "*", self, _Binding.PRODUCT)

    def __pow__(self, other: object) -> Expression:
        return _joined(self, "^", other, _Binding.POWER)

    def __rpow__(self, other: object) -> Expression:
        return _joined(other, "^", self, _Binding.POWER)

    def __call__(self, argument: object, *more: object) -> Expression:
        """This dilator with the argument for X, or a `let` definition with its arguments."""
        arguments = ", ".join(str(_operand(each)) for each in (argument, *more))
        return Expression(f"{self._within(_Binding.CALL)}({arguments})")

    def __getitem__(self, parameters: Ordinal | int | str | tuple[int | str, ...]) -> Expression:
        """A name with parameters, as in `T0[2]`, `Sig["a/0", "f/2"]` and `ord[Ordinal("e0")]`."""
        entries = parameters if isinstance(parameters, tuple) else (parameters,)
        texts = (str(each) if isinstance(each, Ordinal) else text_of(each) for each in entries)
        return Expression(f"{self._within(_Binding.CALL)}[{', '.join(texts)}]")

    __iter__ = None  # or else Python would try [0], [1] and so on

    def order(self, reading: Reading | None = None) -> Order:
        """The order, for an expression that is one."""
        return order(self, reading)

    def over(self, x: object) -> Order:
        """D(X) as an order that knows its X, so that its elements have supports.

        Both are read partially if one must be.
        """
        parsed = self._parsed()
        if not isinstance(x, Order):
            x = order(x, "partial" if READINGS[parsed.reading()] == "partial" else None)
        if x.reading == "partial":
            parsed = self._parsed("partial")
        text = str(_operand(canonical(parsed, str(self)))(x))
        native = x._native
        return shared(session().now, text, READINGS[parsed.reading()], x,
                      lambda: parsed.apply(native))

    def map(self, f: Morphism) -> Morphism:
        """D(f), from `over(f.source)` to `over(f.target)`."""
        readings = (f.source.reading, f.target.reading)
        dilator = partial(self) if "partial" in readings else self
        source, target = dilator.over(f.source), dilator.over(f.target)
        return Morphism(f._native.lift(source._native, target._native), source, target)

    def trace(self, size: int) -> list[tuple[int, Element]]:
        """Each n with each element of D(n), up to the size, that uses all n points."""
        found: list[tuple[int, Element]] = []
        for points, native, elements in self._parsed().trace(natural(size, "size")):
            part = applied(native, str(self(points)), str(points), session().now)
            found.extend((points, part._adopt(each)) for each in elements)
        return found

    def describe(self) -> Description:
        """What is known of the expression."""
        parsed = self._parsed()
        try:
            order_type = None if parsed.is_dilator() else self.order().order_type
        except NotKnownError:
            order_type = None
        return Description(canonical(parsed, str(self)), parsed.is_dilator(),
                           READINGS[parsed.reading()], *parsed.describe(), order_type)

    def __eq__(self, other: object) -> bool:
        """Whether the texts are the same."""
        return isinstance(other, Expression) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __repr__(self) -> str:
        return self.__dilator_text__

    def _parsed(self, reading: Reading | None = None) -> _core.Expression:
        return session().now.parse(str(self), reading)

    def _within(self, binding: int) -> str:
        return str(self) if self._binding >= binding else f"({self})"


def _operand(value: object) -> Expression:
    if isinstance(value, Expression):
        return value
    if isinstance(value, Ordinal):
        return Expression(f"ord[{value}]")
    text = text_of(value)
    if ";" in text or "#" in text:  # definitions and comments cannot stand inside another text
        text = session().now.parse(text).text()
    return Expression(text, _Binding.CALL if _is_call(text) else _Binding.UNKNOWN)


def _is_call(text: str) -> bool:
    """Whether only a name or a number stands outside all brackets. A quote may hide a bracket."""
    depth = 0
    for character in text:
        depth += character in "(["
        if character in '"“' or depth == 0 and not (character.isalnum() or character == "_"):
            return False
        depth -= character in ")]"
    return True


def _joined(left: object, sign: str, right: object, binding: _Binding) -> Expression:
    """A + B + C is one sum of three, and powers group to the right."""
    to_the_right = binding == _Binding.POWER
    return Expression(_operand(left)._within(binding + to_the_right) + sign
                      + _operand(right)._within(binding + (not to_the_right)), binding)


def expression(value: object) -> Expression:
    """The expression for a text, a number, an Ordinal, an order or a class from `@dilator.define`.

    A text is checked at once, unless it is one name, which may still want its parameters.
    """
    if isinstance(value, str) and value not in session().registry.names():
        session().now.parse(value)
    return _operand(value)


X = Expression("X")
omega = Expression("omega")


def bh(dilator: object) -> Expression:
    """The Bachmann-Howard derivative."""
    return Expression("bh")(dilator)


def kruskal(dilator: object) -> Expression:
    """The Kruskal derivative."""
    return Expression("kruskal")(dilator)


def envelope(dilator: object) -> Expression:
    """The envelope of a linear dilator, which is a partial one."""
    return Expression("envelope")(dilator)


def linear(value: object) -> Expression:
    """The same in its linear reading."""
    return Expression("linear")(value)


def partial(value: object) -> Expression:
    """The same in its partial reading."""
    return Expression("partial")(value)


class _Bound(threading.local):
    """The variables of the calls of `fix` in progress."""

    variables: tuple[str, ...] = ()


_bound = _Bound()


def fix(body: Callable[[Expression], object]) -> Expression:
    """The fixed point of a function of one variable, as in `fix(lambda Y: omega**Y + X)`."""
    outer = _bound.variables
    name = next(iter(inspect.signature(body).parameters), "Y")
    name = name if name.isascii() else "Y"
    while name in (*outer, "X", "let", *session().registry.names()):
        name += "'"
    _bound.variables = (*outer, name)
    try:
        return Expression(f"fix({name} => {_operand(body(Expression(name)))})")
    finally:
        _bound.variables = outer
