"""The build backend of the package (PEP 517). CMake does the work, and this packs what it installs.

It needs only the standard library, so `pip install` works in an empty environment with no index.
CMAKE_ARGS may hold more arguments for CMake. The setting `build-dir` names a finished build to pack
in place of a new one, and `python backend.py BUILD FOLDER` does the same without pip.
"""
import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
from collections.abc import Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

ROOT = Path(__file__).resolve().parents[3]
SOURCES = ("CMakeLists.txt", "README.md", "pyproject.toml", "apps", "docs", "framework", "plugins")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
VERSION = re.findall(r"project\(\w+ VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
STEM = f"{PROJECT['name']}-{VERSION}"

Settings = Mapping[str, str] | None


def build_wheel(wheel_directory: str, config_settings: Settings = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        build = (config_settings or {}).get("build-dir") or _compiled(Path(scratch, "build"))
        return _packed(_laid_out(Path(build), Path(scratch)), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        metadata = _metadata().encode()
        entry = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return name


def _cmake(*arguments: str | Path) -> None:
    if shutil.which("cmake") is None or subprocess.run(["cmake", *arguments],
                                                       stdout=sys.stderr).returncode != 0:
        sys.exit("The build has failed. It needs CMake and the other Debian packages that "
                 "`./dev python` installs; they are listed at the top of the file `dev`.")


def _compiled(build: Path) -> Path:
    _cmake("-S", ROOT, "-B", build, "-DBUILD_TESTING=OFF", "-DDILATOR_PYTHON=ON",
           f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", "")))
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
    _cmake("--build", build, "--parallel", jobs)
    return build


def _laid_out(build: Path, scratch: Path) -> Path:
    """Turns an installation inside out: the package comes to the top, and holds the rest."""
    prefix, top = scratch / "prefix", scratch / "wheel"
    _cmake("--install", build, "--prefix", prefix, "--strip")
    modules = list(prefix.glob(f"**/_core{sysconfig.get_config_var('EXT_SUFFIX')}"))
    if not modules:
        sys.exit(f"{build} has no package for this Python")
    top.mkdir()
    modules[0].parent.rename(top / "dilator")
    prefix.rename(top / "dilator" / "_installation")
    return top


def _metadata() -> str:
    readme = Path(ROOT, PROJECT["readme"]).read_text("utf-8")
    return (f"Metadata-Version: 2.1\nName: {PROJECT['name']}\nVersion: {VERSION}\n"
            f"Summary: {PROJECT['description']}\nRequires-Python: {PROJECT['requires-python']}\n"
            f"Description-Content-Type: text/markdown\n\n{readme}")


def _packed(top: Path, folder: Path) -> str:
    python = f"cp{sysconfig.get_config_var('py_version_nodot')}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = top / f"{STEM}.dist-info"
    info.mkdir()
    (info / "METADATA").write_text(_metadata(), "utf-8")
    (info / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: dilator\nRoot-Is-Purelib: false\nTag: {tag}\n")
    (info / "entry_points.txt").write_text("[console_scripts]\n" + "".join(
        f"{name} = {function}\n" for name, function in PROJECT["scripts"].items()))

    name = f"{STEM}-{tag}.whl"
    folder.mkdir(parents=True, exist_ok=True)
    with ZipFile(folder / name, "w", ZIP_DEFLATED, strict_timestamps=False) as wheel:
        record = ""
        for file in sorted(filter(Path.is_file, top.rglob("*"))):
            content = file.read_bytes()
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{file.relative_to(top)},sha256={digest},{len(content)}\n"
            wheel.write(file, file.relative_to(top))
        wheel.writestr(f"{info.name}/RECORD", f"{record}{info.name}/RECORD,,\n")
    return name


if __name__ == "__main__":
    print(Path(sys.argv[2], build_wheel(sys.argv[2], {"build-dir": sys.argv[1]})))
