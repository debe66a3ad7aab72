"""Loads plugins from files."""
import codecs
import itertools
import os
import sys
import types
from pathlib import Path

from dilator import _core
from dilator._definition import Definition, collected
from dilator._errors import Error
from dilator._runtime import report_of
from dilator._session import session

_serials = itertools.count()


def load(path: str | os.PathLike[str]) -> None:
    """Loads a compiled plugin, a .py file of definitions, or each .so file of a folder.

    A file that has changed is loaded anew, and orders that were made before keep the old code.
    """
    file = Path(path)
    if file.is_dir():
        for each in sorted(file.glob("*.so")):
            load(each)
    elif file.suffix.lower() == ".py":
        _run(file)
    else:
        session().registry.load(os.fsencode(file))
        session().has_changed()


def _decoded(source: bytes) -> bytes | str:
    """Python reads the other encodings itself, but not those that some editors call Unicode."""
    if source.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return source.decode("utf-32")
    if source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return source.decode("utf-16")
    return source


def _run(file: Path) -> list[Definition]:
    """Runs the file as a new module, which can import its neighbours."""
    try:
        source = file.read_bytes()
    except OSError as error:
        raise Error(f"cannot load the plugin {file}: {error.strerror}") from None
    module = types.ModuleType(f"_dilator_plugin_{next(_serials)}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    if (folder := str(file.resolve().parent)) not in sys.path:
        sys.path.append(folder)
    definitions: dict[str, Definition] = {}
    token = collected.set(definitions)
    try:
        exec(compile(_decoded(source), file, "exec", dont_inherit=True), vars(module))
    finally:
        collected.reset(token)
        # Only dataclasses look for it there. From now on it lives as long as its definitions do.
        sys.modules.pop(module.__name__, None)
    if not definitions:
        raise Error(f"{file} defines no dilator; put @dilator.define before a dataclass")
    return list(definitions.values())


def tables_for_driver(path: bytes) -> object:
    """For platform/embed.cc, which shows only the text of an exception."""
    file = Path(os.fsdecode(path))
    try:
        return _core.plugin_of(file.stem, tuple(_run(file)))
    except BaseException as raised:
        raise Error(report_of(raised).removeprefix("Error: ")) from None
