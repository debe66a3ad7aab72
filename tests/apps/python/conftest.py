import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import dilator
from dilator._session import installation

SOURCE = Path(__file__).resolve().parents[3]


@pytest.fixture
def source():
    return SOURCE


@pytest.fixture
def build():
    return installation()


@pytest.fixture
def examples():
    return SOURCE / "docs" / "examples"


@pytest.fixture
def driver(build, tmp_path):
    """Runs the driver in a scratch folder, with no PYTHONPATH to help it."""
    def run(*arguments, input=""):
        return subprocess.run([build / "bin" / "dilator", *arguments], input=input, cwd=tmp_path,
                              env={"PATH": "/usr/bin:/bin"}, capture_output=True, encoding="utf-8",
                              timeout=300)
    return run


@pytest.fixture
def python():
    """Runs a program in a new interpreter, which must end well, and returns its output."""
    def run(program):
        preamble = "import dilator\nfrom dataclasses import dataclass\n"
        done = subprocess.run([sys.executable, "-c", preamble + textwrap.dedent(program)],
                              capture_output=True, text=True, timeout=300)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout
    return run


@pytest.fixture
def limits():
    """Is set_limits, and undoes what that does."""
    before = dilator.set_limits()
    yield dilator.set_limits
    dilator.set_limits(**before)


@pytest.fixture
def check():
    """Is dilator.check within small bounds."""
    return lambda expression, **options: dilator.check(
        expression, **{"points": 2, "elements": 25, "rounds": 2, "random_size": 10, **options})
