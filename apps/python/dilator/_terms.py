"""Terms as Python values, for building elements and taking them apart without text.

A number is an int, `(a, b)` a tuple, `[a, b]` a list, and an infinite ordinal an Ordinal. The other
forms are instances of Term.
"""
from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from dilator import _core
from dilator._errors import Error, encoded, natural
from dilator._notation import digits_of, number_of
from dilator._ordinal import Ordinal

T = TypeVar("T")

# In the order of SharedTerm::Kind.
KINDS = ("number", "symbol", "tag", "tuple", "list", "set", "leaf", "theta", "collapse", "ordinal",
         "tree")
_LARGEST_NUMBER = 2**64 - 1


@dataclass(frozen=True, repr=False)
class Term:
    """A form of the notation that Python has no literal for. Its `kind` names its constructor.

    Its parts are terms or elements. Where a term is wanted, a str is a symbol without arguments.
    """

    kind: str
    parts: tuple[Any, ...] = ()
    name: str = ""
    number: int = 0

    @staticmethod
    def symbol(name: str, *arguments: object) -> Term:
        """`a`, or `f(x, y)`."""
        return Term("symbol", arguments, name)

    @staticmethod
    def tag(number: int, part: object) -> Term:
        """`1:x`, for a summand or an alternative."""
        return Term("tag", (part,), number=number)

    @staticmethod
    def set(*parts: object) -> Term:
        """`{x, y}`, which may have repeats."""
        return Term("set", parts)

    @staticmethod
    def leaf(part: object) -> Term:
        """`<x>`."""
        return Term("leaf", (part,))

    @staticmethod
    def theta(number: int, *parts: object) -> Term:
        """`th2(x)`."""
        return Term("theta", parts, number=number)

    @staticmethod
    def collapse(name: str, *parts: object) -> Term:
        """`th(x)` or `k(x)`, as the name says."""
        return Term("collapse", parts, name)

    def __repr__(self) -> str:
        heads: dict[str, object] = {"symbol": self.name, "collapse": self.name, "tag": self.number,
                                    "theta": self.number}
        head = [heads[self.kind]] if self.kind in heads else []
        return f"Term.{self.kind}({', '.join(map(repr, [*head, *self.parts]))})"


class Layer(NamedTuple):
    """The root of a term of any kind."""

    kind: str
    parts: Sequence[Any] = ()
    number: int = 0
    name: str = ""
    atom: Any = None  # for the kind "atom": an element, or a point in a bridge


@dataclass(frozen=True)
class Opaque:
    """A point in the term that a bridge is given. It can be moved, but not looked into."""

    index: int


def layer_of(value: Any) -> Layer:
    if isinstance(value, Layer):
        return value
    if isinstance(value, Term) and value.kind in KINDS:
        return Layer(value.kind, value.parts, natural(value.number, "a term's number", 64),
                     value.name)
    if isinstance(value, str):
        return Layer("symbol", name=value)
    if isinstance(value, Ordinal) and not value.is_finite:
        return Layer("ordinal", name=value.text())
    if isinstance(value, (int, Ordinal)):
        if (number := int(value)) < 0:
            raise Error("a number in a term is not negative")
        return Layer("number", (), min(number, _LARGEST_NUMBER), digits_of(number))
    if isinstance(value, (tuple, list)):
        return Layer("tuple" if isinstance(value, tuple) else "list", value)
    if isinstance(value, (set, frozenset)):
        return Layer("set", tuple(value))
    if hasattr(type(value), "__dilator_term__"):
        return layer_of(value.__dilator_term__())
    if isinstance(value, (_core.Element, Opaque)):
        return Layer("atom", atom=value)
    raise TypeError(f"a term cannot be made of {type(value).__name__}")


def value_of(layer: Layer) -> Any:
    """Undoes `layer_of`."""
    kind, parts, number, name, atom = layer
    if kind == "atom":
        return atom
    if kind == "number":
        return number if number < _LARGEST_NUMBER else number_of(name)
    if kind == "ordinal":
        return Ordinal(name)
    if kind in ("tuple", "list"):
        return tuple(parts) if kind == "tuple" else list(parts)
    return Term(kind, tuple(parts), name if kind in ("symbol", "collapse") else "", number)


def fold(root: Any, take_apart: Callable[[Any], Layer], make: Callable[[Layer], T]) -> T:
    """Rebuilds a term of any depth from its leaves up. A shared part is made once."""
    made: dict[int, T] = {}
    opened: dict[int, tuple[Any, Layer]] = {}  # it keeps each value, and so its id, alive
    pending = [(root, False)]
    while pending:
        value, has_parts_made = pending.pop()
        if has_parts_made:
            layer = opened[id(value)][1]
            made[id(value)] = make(layer._replace(parts=[made[id(part)] for part in layer.parts]))
        elif id(value) not in opened:
            opened[id(value)] = value, take_apart(value)
            pending.append((value, True))
            pending.extend((part, False) for part in opened[id(value)][1].parts)
        elif id(value) not in made:
            raise Error("a term cannot contain itself")
    return made[id(root)]


def shared_term(root: object) -> _core.SharedTerm:
    def make(layer: Layer) -> _core.SharedTerm:
        if layer.kind == "atom":
            return _core.SharedTerm(layer.atom)
        return _core.SharedTerm(KINDS.index(layer.kind), list(layer.parts), layer.number,
                                encoded(layer.name))

    return fold(root, layer_of, make)


def unpacked(root: _core.SharedTerm, adopt: Callable[[Any], object]) -> Any:
    """The term as a Python value. `adopt` is called on each element in it."""
    def take_apart(term: _core.SharedTerm) -> Layer:
        layer = term.layer()
        if not isinstance(layer, tuple):
            return Layer("atom", atom=adopt(layer))
        kind, parts, number, name = layer
        return Layer(KINDS[kind], parts, number, name)

    return fold(root, take_apart, value_of)
