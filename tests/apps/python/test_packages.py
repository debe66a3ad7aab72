"""The wheel and the .deb, made from the build under test and used away from it."""
import os
import re
import runpy
import subprocess
import sys
import tarfile

import pytest


@pytest.fixture
def run(tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*words):
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout
    return run


def first_listing(page, language):
    return re.search(f"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)[1]


def test_the_wheel_works_in_a_fresh_environment(run, source, build, examples, tmp_path):
    run(sys.executable, "-m", "venv", "fresh")
    run("fresh/bin/pip", "wheel", "--no-index", "--no-build-isolation", "--config-settings",
        f"build-dir={build}", source)
    run("fresh/bin/pip", "install", "--no-index", *tmp_path.glob("dilator-*.whl"))
    run("fresh/bin/python", "-c", first_listing(source / "docs" / "python.md", "python"))
    assert run("fresh/bin/dilator", "--plugin", examples / "twin.py", "count", "Twin(3)", "--size",
               "2") == "1 0\n2 3\n"
    package, = tmp_path.glob("fresh/lib/*/site-packages/dilator")
    assert (package / "py.typed").exists() and (package / "_core.pyi").exists()


def test_the_source_archive_has_what_a_build_reads(run, source, tmp_path):
    backend = runpy.run_path(str(source / "apps/python/packaging/backend.py"))
    name = backend["build_sdist"](tmp_path)
    with tarfile.open(tmp_path / name) as archive:
        archive.extractall(tmp_path)
    run("cmake", "-S", name.removesuffix(".tar.gz"), "-B", "b", "-DBUILD_TESTING=OFF",
        "-DDILATOR_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}")


def test_the_deb_runs_the_first_example_of_the_readme(run, source, build, tmp_path):
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    package, = tmp_path.glob("dilator_*.deb")
    assert "libedit" in run("dpkg-deb", "--field", package, "Depends")
    run("dpkg-deb", "--extract", package, "root")
    (tmp_path / "docs").symlink_to("root/usr/share/doc/dilator")
    lines = first_listing(source / "README.md", "console").splitlines()
    script = [re.sub(r"^\$ (\./dev run|dilator)", "root/usr/bin/dilator", line)
              for line in lines if line.startswith("$ ")]
    assert run("bash", "-ec", "\n".join(script)).splitlines() == [
        line for line in lines if not line.startswith("$ ")]
    for file in ("include/dilator/sdk.h", "lib/libdilator.a", "lib/pkgconfig/dilator.pc"):
        assert (tmp_path / "root/usr" / file).exists()
