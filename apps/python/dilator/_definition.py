"""Plugins in Python."""
from __future__ import annotations

import dataclasses
import inspect
import os
import sys
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from typing import Any, TypeVar, overload

from dilator import _core
from dilator._bridges import Bridge, Isomorphism, Nu
from dilator._errors import Error
from dilator._fields import Annotations, fields_of, member
from dilator._instances import Typed
from dilator._parameters import Declared, Entry, Values, bind, declared_in
from dilator._session import session, text_of
from dilator._values import Value, number_of

Class = TypeVar("Class", bound=type)

# While a file is loaded: what it has defined so far.
collected: ContextVar[dict[str, Definition] | None] = ContextVar("collected", default=None)


class Definition:
    """A class as plugin/tables.cc sees it."""

    def __init__(self, cls: type, scope: Mapping[str, object], given: Mapping[str, object]) -> None:
        if not isinstance(cls, type) or "__dataclass_fields__" not in vars(cls):
            raise Error("@dilator.define takes a dataclass; put @dataclass(frozen=True) below it")

        def declared(name: str) -> Any:
            return member(cls, name) if given.get(name) is None else given[name]

        self.cls = cls
        self.name = str(given["name"] or cls.__name__)
        # A dataclass without a docstring gets its signature for one.
        lines = inspect.cleandoc(cls.__doc__ or "").splitlines()
        self.summary = lines[0] if lines and not lines[0].startswith(f"{cls.__name__}(") else ""
        self.less = declared("less")
        self.less_equal = declared("less_equal")
        self.normal = declared("normal") or False
        self.flat = declared("flat") or False
        self.stable = declared("stable") or False
        self.constant = declared("constant") or False
        self.nu: Nu | None = declared("nu")
        self.isomorphism: Isomorphism | None = declared("isomorphism")
        self.has_values = declared("order_type") is not None
        self.parameters = declared_in(cls)
        self.annotations = Annotations(cls, scope)
        self._refuse_mistakes()
        self.bridges = [Bridge(each, self._bind) for each in (self.nu, self.isomorphism) if each]
        # Parameters change only the bounds of numbers.
        self.fields = fields_of(self.name, self.annotations, dict.fromkeys(self.parameters, 0))

    def _refuse_mistakes(self) -> None:
        def demand(holds: object, message: str) -> None:
            if not holds:
                raise Error(f"{self.name} {message}")

        cls = self.cls
        demand(self.less or self.less_equal, "needs less(self, other) for a linear reading, or "
               "less_equal(self, other) for a partial one")
        for name in ("less", "less_equal", "contains", "well_formed"):
            demand(member(cls, name) is None or callable(member(cls, name)),
                   f"must have `{name}` as a method")
        for name in ("normal", "flat", "stable", "constant"):
            demand(isinstance(getattr(self, name), bool), f"must have `{name}` as True or False")
        for field in dataclasses.fields(cls):
            demand(not isinstance(field.default, (Declared, Nu, Isomorphism)),
                   f"must declare `{field.name}` without an annotation, which makes it a field")
        demand(isinstance(self.nu, Nu | None), "must have `nu` as a dilator.Nu(...)")
        demand(isinstance(self.isomorphism, Isomorphism | None),
               "must have `isomorphism` as a dilator.Isomorphism(...)")
        demand(self.less or not (self.nu or self.isomorphism),
               "needs `less` for its ν or isomorphism")
        demand(self.less_equal or not self.nu or self.nu.target is not None,
               "needs `less_equal` for its ν, or a target")
        demand(not self.has_values or member(cls, "value") and member(cls, "element_at"),
               "must have order_type, value and element_at together")

    def _bind(self, entries: list[Entry]) -> Values:
        return bind(self.name, self.parameters, entries)

    def instance(self, entries: list[Entry]) -> Instance:
        return Instance(self, self._bind(entries))


class Instance:
    """A definition at some parameters, as plugin/reading.cc sees it."""

    def __init__(self, definition: Definition, parameters: Values) -> None:
        self._cls: Any = definition.cls
        self.parameters = parameters
        self.less = definition.less
        self.less_equal = definition.less_equal
        self.fields = (fields_of(definition.name, definition.annotations, parameters) if parameters
                       else definition.fields)

    def order_type(self) -> int:
        return number_of(self._cls.order_type())

    def value(self, element: Any) -> int:
        return number_of(element.value())

    def element_at(self, value: int) -> list[int]:
        return Typed(self.fields, 0, self._cls.element_at(Value(value))).words()

    def rows(self) -> str | None:
        rows = member(self._cls, "rows")
        if inspect.isroutine(rows):
            rows = rows()
        return None if rows is None else text_of(rows)


@overload
def define(cls: Class, /) -> Class:
    ...


@overload
def define(*, name: str | None = None, normal: bool | None = None, flat: bool | None = None,
           constant: bool | None = None, nu: Nu | None = None) -> Callable[[Class], Class]:
    ...


def define(cls: type | None = None, /, *, name: str | None = None, normal: bool | None = None,
           flat: bool | None = None, constant: bool | None = None, nu: Nu | None = None) -> Any:
    """Makes a dataclass a dilator, under the name of the class. Its instances are the elements.

    A field is a Point, an int, a bool, a Below, a tuple, a PointMultiset, a PointSet, a union, an
    enum or a dataclass, which may be this one. The class needs `less(self, other)` for a linear
    reading or `less_equal(self, other)` for a partial one, and may have `contains(self)`. It may
    declare `normal`, `flat`, `constant` and `nu` as attributes, or here.

    Defining a name again replaces it. Orders that were made before keep the old definition.
    """
    given = {"name": name, "normal": normal, "flat": flat, "constant": constant, "nu": nu}
    caller = sys._getframe(1)
    scope, source = dict(caller.f_locals), caller.f_globals.get("__file__") or ""

    def register(cls: type) -> type:
        definition = Definition(cls, scope, given)
        tables = _core.plugin_of(definition.name, (definition,))
        session().registry.add(tables, os.fsencode(source))
        session().has_changed()
        setattr(cls, "__dilator_text__", definition.name)
        setattr(cls, "__dilator_term__",
                lambda self: Typed(definition.fields, 0, self).__dilator_term__())
        if (so_far := collected.get()) is not None:
            so_far[definition.name] = definition
        return cls

    return register if cls is None else register(cls)
