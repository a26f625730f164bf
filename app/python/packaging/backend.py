"""Builds the package for pip (PEP 517). It drives CMake and needs only the standard library, so nothing is downloaded.

As for ./run, JOBS sets how many compilers run at once, and CMAKE_OPTIONS configures the build.
"""
import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
# Beside the usual build folder, so that ccache sees the same relative paths in both.
BUILD = ROOT / "build-wheel"
SOURCES = ("CMakeLists.txt", "README.md", "pyproject.toml", "app", "cmake", "core", "docs", "samples")
VERSION = re.findall(r"project\(Meristem VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
NAME = f"meristem-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: meristem
Version: {VERSION}
Summary: Grow, measure, light, draw and export plants
Requires-Python: >=3.10
Requires-Dist: numpy>=1.21
Classifier: Typing :: Typed
"""


def _tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub(r'[-.]', '_', sysconfig.get_platform())}"


def _jobs() -> str:
    """One compiler for each core, as far as the memory allows."""
    gigabytes = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") >> 30
    return os.environ.get("JOBS") or str(max(1, min(len(os.sched_getaffinity(0)), gigabytes)))


def _compile() -> Path:
    """Returns the package's folder."""
    advice = "Meristem needs the compiler and the libraries that docs/python.md lists."
    if shutil.which("cmake") is None:
        sys.exit(f"cmake is not installed. {advice}")
    generator = ["-G", "Ninja"] if shutil.which("ninja") else []
    configure = ["cmake", "--fresh", "-S", str(ROOT), "-B", str(BUILD), *generator,
                 *os.environ.get("CMAKE_OPTIONS", "").split(), "-DMERISTEM_STUDIO=OFF", "-DMERISTEM_TESTS=OFF",
                 "-DMERISTEM_PYTHON=ON", f"-DPython3_EXECUTABLE={sys.executable}"]
    if subprocess.run(configure).returncode != 0:
        sys.exit(advice)
    subprocess.run(["cmake", "--build", BUILD, "--parallel", _jobs(), "--target", "meristem_python"], check=True)
    return BUILD / "python" / "meristem"


def _record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Writes a wheel, and returns its name. It uses the system's libraries, so it serves only systems like this one."""
    package = _compile()
    files = [*package.glob("*.py"), *package.glob("*.pyi"), package / "py.typed",
             package / f"_core{sysconfig.get_config_var('EXT_SUFFIX')}"]
    contents = {f"meristem/{file.name}": file.read_bytes() for file in sorted(files)}
    info = f"{NAME}.dist-info"
    contents[f"{info}/METADATA"] = METADATA.encode()
    contents[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: meristem\nRoot-Is-Purelib: false\nTag: {_tag()}\n".encode())
    record = "".join(_record_line(name, data) for name, data in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"{NAME}-{_tag()}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, data in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Writes an archive of the sources that a wheel is built from, and returns its name."""
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        about = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        about.size = len(METADATA)
        archive.addfile(about, io.BytesIO(METADATA.encode()))
    return f"{NAME}.tar.gz"
