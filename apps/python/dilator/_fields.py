"""Reads the annotations of a dataclass as the fields of an element."""
from __future__ import annotations

import dataclasses
import enum
import inspect
import types
import typing
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from dilator._core import Point
from dilator._errors import Error, natural
from dilator._parameters import Parameter, Values


class Kind(enum.IntEnum):
    POINT = 0
    NUMBER = 1
    BELOW = 2
    LIST = 3
    MULTISET = 4
    SET = 5
    STRUCT = 6
    UNION = 7


@dataclass(frozen=True)
class Below:
    """`Annotated[int, Below(3)]`, or `Below[3]` for short, is a number below 3 with the size 1."""

    bound: int | Parameter

    def __class_getitem__(cls, bound: int | Parameter) -> Any:
        return Annotated[int, cls(bound)]


# Points in braces. They come decreasing in the linear reading, and in no useful order otherwise.
PointMultiset = Annotated[tuple[Point, ...], Kind.MULTISET]
PointSet = Annotated[tuple[Point, ...], Kind.SET]


@dataclass(frozen=True)
class Field:
    """One type. `parts` are indices of others, and plugin/fields.h explains most of the rest."""

    kind: Kind
    parts: tuple[int, ...] = ()
    bound: int = 0
    symbol: str = ""
    unicode: str = ""
    latex: str = ""
    make: Callable[..., object] | None = None
    condition: Callable[[Any], object] | None = None
    refusal: str = ""
    contains_itself: bool = False
    # For a struct: whether a value is of this type, and its parts.
    accepts: Callable[[Any], bool] = lambda value: isinstance(value, tuple)
    split: Callable[[Any], Iterable[Any]] = tuple

    @property
    def is_transparent(self) -> bool:
        return self.kind == Kind.STRUCT and len(self.parts) == 1 and not self.symbol


def member(cls: type, name: str) -> Any:
    """What the class declares under this name, which a field of that name does not."""
    is_field = any(field.name == name for field in dataclasses.fields(cls))
    return None if is_field else getattr(cls, name, None)


def text_member(cls: type, name: str) -> str:
    text = member(cls, name)
    if not isinstance(text, str | None):
        raise Error(f"{cls.__name__}.{name} must be a str")
    return text or ""


def _refusal(cls: type, start: str) -> str:
    wording = text_member(cls, "condition")
    return f"{start}: {wording}" if wording else start


def _constant(value: object, symbol: str = "") -> Field:
    return Field(Kind.STRUCT, symbol=symbol, make=lambda: value,
                 accepts=lambda given: given is value, split=lambda given: ())


def _mark_of(hint: object) -> Below | Kind | None:
    marks = getattr(hint, "__metadata__", ())
    return next((mark for mark in marks if isinstance(mark, (Below, Kind))), None)


class Annotations:
    """The annotations of a class and of those that it uses, as they resolve when it is defined."""

    def __init__(self, root: type, scope: Mapping[str, object]) -> None:
        self.root = root
        self._scope = dict(scope) | {root.__name__: root}
        self._known: dict[type, dict[str, Any]] = {}

    def of(self, cls: type) -> dict[str, Any]:
        if cls not in self._known:
            own = {name: value for name, value in vars(cls).items()
                   if isinstance(value, (type, Parameter))}
            try:
                hints = typing.get_type_hints(cls, None, {**self._scope, **own, cls.__name__: cls},
                                              include_extras=True)
            except NameError as error:
                raise Error(f"in the fields of {cls.__name__}, {error}; "
                            f"define it before {self.root.__name__}") from None
            self._known[cls] = {field.name: hints[field.name] for field in dataclasses.fields(cls)
                                if field.init}
        return self._known[cls]


class _Reflection:
    def __init__(self, annotations: Annotations, parameters: Values) -> None:
        self.fields: list[Field] = []
        self._annotations = annotations
        self._parameters = parameters
        self.index_of_class: dict[type, int] = {}

    def add(self, hint: Any, owner: type, place: str) -> int:
        if typing.get_origin(hint) is Annotated and _mark_of(hint) is None:
            hint = typing.get_args(hint)[0]
        hint = owner if hint is typing.Self else hint
        if isinstance(hint, type) and hint in self.index_of_class:
            return self.index_of_class[hint]
        index = self.append(Field(Kind.POINT))
        if isinstance(hint, type) and dataclasses.is_dataclass(hint):
            self.index_of_class[hint] = index
            self.fields[index] = self._struct(hint)
        else:
            self.fields[index] = self._plain(hint, owner, place)
        return index

    def append(self, field: Field) -> int:
        self.fields.append(field)
        return len(self.fields) - 1

    def _struct(self, cls: type) -> Field:
        hints = self._annotations.of(cls)
        by_keyword = any(field.kw_only for field in dataclasses.fields(cls))
        own_contains = None if cls is self._annotations.root else member(cls, "contains")
        return Field(
            Kind.STRUCT,
            tuple(self.add(hint, cls, f"{cls.__name__}.{name}") for name, hint in hints.items()),
            symbol=text_member(cls, "symbol"), unicode=text_member(cls, "unicode"),
            latex=text_member(cls, "latex"),
            make=(lambda *parts: cls(**dict(zip(hints, parts)))) if by_keyword else cls,
            condition=member(cls, "well_formed") or own_contains,
            refusal=_refusal(cls, "this is not well formed"),
            accepts=lambda value: type(value) is cls,
            split=lambda value: [getattr(value, name) for name in hints])

    def _plain(self, hint: Any, owner: type, place: str) -> Field:
        def parts(*hints: Any) -> tuple[int, ...]:
            return tuple(self.add(each, owner, place) for each in hints)

        origin, arguments = typing.get_origin(hint), typing.get_args(hint)
        if (mark := _mark_of(hint)) is not None:
            if isinstance(mark, Below):
                return Field(Kind.BELOW, bound=self._bound(mark, place))
            return Field(mark, parts(Point))
        if hint is Point or hint is int:
            return Field(Kind.POINT if hint is Point else Kind.NUMBER)
        if hint is bool:
            return Field(Kind.BELOW, bound=2, make=bool)
        if hint in (None, types.NoneType):
            return _constant(None)
        if isinstance(hint, enum.EnumMeta) and len(hint) > 0:
            members: Iterable[enum.Enum] = hint
            return Field(Kind.UNION, tuple(self.append(_constant(each, each.name))
                                           for each in members))
        if origin in (typing.Union, types.UnionType):
            return Field(Kind.UNION, parts(*arguments))
        if origin is tuple and arguments[1:] == (...,):
            return Field(Kind.LIST, parts(arguments[0]))
        if origin is tuple:
            return Field(Kind.STRUCT, parts(*arguments))
        if origin is list and len(arguments) == 1:
            return Field(Kind.LIST, parts(arguments[0]), make=list)
        if origin is frozenset and arguments == (Point,):
            return Field(Kind.SET, parts(Point), make=frozenset)
        raise Error(f"{place} has the type {inspect.formatannotation(hint)}, but a field must be a "
                    "Point, int, bool, Below, tuple, PointMultiset, PointSet, union, enum or "
                    "dataclass")

    def _bound(self, mark: Below, place: str) -> int:
        if not isinstance(mark.bound, Parameter):
            return natural(mark.bound, f"the bound of {place}")
        if mark.bound not in self._parameters:
            raise Error(f"the bound of {place} is no parameter of the defined class")
        return int(self._parameters[mark.bound])


def fields_of(name: str, annotations: Annotations, parameters: Values) -> tuple[Field, ...]:
    """The types in an element. The first is that of the whole."""
    root = annotations.root
    reflection = _Reflection(annotations, parameters)
    # Unlike `well_formed`, `contains` is not asked of a part that has the class of the whole.
    reflection.append(Field(Kind.STRUCT, (1,), make=lambda value: value,
                            condition=member(root, "contains"),
                            refusal=_refusal(root, f"this is no element of {name}"),
                            accepts=lambda value: True, split=lambda value: (value,)))
    reflection.add(root, root, root.__name__)
    fields = reflection.fields
    for index in reflection.index_of_class.values():
        if _recurs(fields, index, lambda field: field.is_transparent or field.kind == Kind.UNION):
            raise Error(f"{name} would have endless elements of one size: a class that "
                        "contains itself needs a symbol, a second field or a list on the way")
        fields[index] = dataclasses.replace(
            fields[index], contains_itself=_recurs(fields, index, lambda field: True))
    return tuple(fields)


def _recurs(fields: list[Field], start: int, passes: Callable[[Field], bool]) -> bool:
    """Whether a field is a part of itself, by way of fields that pass."""
    seen: set[int] = set()
    pending = [start]
    while pending:
        field = fields[pending.pop()]
        if passes(field):
            pending += set(field.parts) - seen
            seen.update(field.parts)
    return start in seen
