"""The driver with a plugin in Python."""
import subprocess

import pytest

FAULTY = """\
from dataclasses import dataclass
import dilator

@dilator.define
@dataclass(frozen=True)
class Faulty:
    point: dilator.Point

    def less(self, other):
        return 1 // 0
"""


def test_the_driver_itself_needs_no_python(build):
    libraries = subprocess.run(["ldd", build / "bin" / "dilator"], capture_output=True, text=True)
    assert "libc.so" in libraries.stdout and "libpython" not in libraries.stdout


@pytest.mark.parametrize("command", [
    ["enumerate", "bh({})(2)", "--size", "6"],
    ["enumerate", "kruskal({})(antichain[2])", "--size", "5"],
    ["transfer", "bh({})(2)", "th(<0>, <1>)"],
    ["compare", "--explain", "{}(3)", "(0, 1)", "(0, 2)"],
    ["compare", "{}(40)", "--jobs", "2"],
])
def test_a_plugin_in_python_answers_as_its_twin(driver, examples, command):
    lines = "".join(f"(0, {a}) ; (0, {b})\n" for a in range(1, 40) for b in range(1, 40))
    twin, bundled = (
        driver("--plugin", examples / "twin.py", *[word.format(name) for word in command],
               input=lines) for name in ("Twin", "Pairs"))
    assert (twin.returncode, twin.stderr) == (0, "")
    assert twin.stdout.replace("Twin", "Pairs") == bundled.stdout


def test_a_new_plugin_passes_check(driver):
    assert driver("new", "Mine", "--python").returncode == 0
    for name in ("Mine", "partial(Mine)"):
        done = driver("--plugin", "Mine/mine.py", "check", name, "--points", "2", "--rounds", "1")
        assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("command", [["compare", "Faulty(2)", "0", "1"], ["check", "Faulty"]])
def test_an_exception_shows_its_traceback(driver, tmp_path, command):
    (tmp_path / "faulty.py").write_text(FAULTY)
    done = driver("--plugin", "faulty.py", *command)
    assert done.returncode == 2
    assert 'faulty.py", line 10, in less' in done.stderr and "ZeroDivisionError" in done.stderr


@pytest.mark.parametrize("text, message", [
    (None, "no such file"),
    ("def (", "SyntaxError"),
    ("import sys\nsys.exit(0)", "SystemExit"),
    ("import json, decimal, ctypes", "defines no dilator"),
    (FAULTY.replace("dilator.Point", "float"), "Faulty.point has the type float"),
])
def test_a_file_that_does_not_load_says_why(driver, tmp_path, text, message):
    if text is not None:
        (tmp_path / "bad.py").write_text(text)
    done = driver("--plugin", "bad.py", "plugins")
    assert done.returncode == 2 and message in done.stderr and "bad.py" in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_file_may_have_a_byte_order_mark(driver, tmp_path, encoding):
    (tmp_path / "marked.py").write_text(FAULTY + "# ϑ\n", encoding, newline="\r\n")
    assert driver("--plugin", "marked.py", "parse", "Faulty(1)", "0").stdout == "0\n"


def test_loading_a_file_again_runs_it_again(driver, tmp_path):
    (tmp_path / "flip.py").write_text(
        FAULTY.replace("1 // 0", "(self.point < other.point) == is_first")
        + "is_first = not hasattr(dilator, 'seen')\ndilator.seen = True\n")
    done = driver("run", "-", input="load flip.py\ncompare Faulty(2) 0 1\n" * 2)
    assert [line for line in done.stdout.splitlines() if len(line) == 1] == ["<", ">"]
