"""The plugins, definitions and limits of this interpreter."""
import atexit
import os
import re
import weakref
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

from dilator import _core
from dilator._errors import Error, choice, natural, reading_text

Reading = Literal["linear", "partial"]
READINGS: tuple[Reading, ...] = ("linear", "partial")

atexit.register(_core.close_to_other_threads)


def installation() -> Path:
    """The folder with the driver and the bundled plugins: inside a wheel, and otherwise around."""
    package = Path(__file__).resolve().parent
    if (package / "_installation").is_dir():
        return package / "_installation"
    return package.parents[len(Path(_core.PLUGIN_SUBDIR).parts) + 1]


class Snapshot:
    """The session between two changes. What is made from it keeps its meaning."""

    def __init__(self, registry: _core.Registry) -> None:
        self.registry = registry.copy()
        self.orders: weakref.WeakValueDictionary[object, Any] = weakref.WeakValueDictionary()

    def parse(self, text: str, reading: Reading | None = None) -> _core.Expression:
        number = None if reading is None else choice(reading, "the reading", READINGS)
        return reading_text(text, lambda given: self.registry.parse(given, number))


class Session:
    def __init__(self) -> None:
        self.registry = _core.Registry()
        named = filter(None, os.environ.get("DILATOR_PLUGIN_PATH", "").split(os.pathsep))
        for folder in [*map(Path, named), installation() / _core.PLUGIN_SUBDIR]:
            for file in sorted(folder.glob("*.so")):
                self.registry.load(os.fsencode(file))
        self.has_changed()

    def has_changed(self) -> None:
        self.now = Snapshot(self.registry)


@cache
def session() -> Session:
    return Session()


def text_of(expression: object) -> str:
    """The text of anything that can stand for an expression."""
    if isinstance(expression, str):
        return expression
    if isinstance(expression, int):
        return str(natural(expression, "the length of a chain", 64))
    # A class inherits the attribute, but not the definition.
    text = getattr(expression, "__dict__", {}).get("__dilator_text__")
    if not isinstance(text, str):
        raise TypeError("expected an expression, its text, a number, an order or a class from "
                        f"@dilator.define, not {expression!r}")
    return text


def let(definitions: str) -> None:
    """Defines names for later expressions, as in `let("Twice(D) = D(D)")`."""
    if not re.match(r"(\s|#[^\n]*\n)*let\s", definitions):
        definitions = "let " + definitions
    reading_text(definitions, session().registry.define)
    session().has_changed()


def names() -> list[str]:
    """All names that an expression may use."""
    return session().registry.names()


@dataclass(frozen=True)
class Name:
    """A name that a plugin defines, and which readings it has."""

    name: str
    summary: str
    linear: bool
    partial: bool
    plugin: str
    path: str


def plugins() -> list[Name]:
    """What the loaded plugins define."""
    return [Name(*name, plugin, os.fsdecode(path))
            for plugin, path, defined in session().registry.plugins() for name in defined]


def set_limits(**limits: int) -> dict[str, int]:
    """Sets limits for the orders that are made from now on, and returns all as they were.

    Their names are nesting, input, expression, parameter, elements and work.
    """
    before = _core.limits()
    for name in limits.keys() - before.keys():
        raise Error(f"there is no limit {name!r}; there are {', '.join(before)}")
    if limits:
        after = [natural(limits.get(name, value), name, 64) for name, value in before.items()]
        session().registry.set_limits(after)
        session().has_changed()
    return before
