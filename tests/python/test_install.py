"""pip, without an index, builds the package from a git URL and installs it away from the checkout."""
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from support import ROOT

TRIAL = """
import meristem, pathlib, sys
assert pathlib.Path(meristem.__file__).is_relative_to(sys.prefix)
assert all(pathlib.Path(meristem.__file__).with_name(name).exists() for name in ("py.typed", "_core.pyi"))
print(meristem.parse("axiom: F(3)F(4)").grow().organs["length"].sum())
assert "libQt" not in pathlib.Path("/proc/self/maps").read_text()
"""


def run(*words):
    environment = {name: value for name, value in os.environ.items()
                   if name != "PYTHONPATH" and not name.startswith("GIT_")}
    return subprocess.run(words, check=True, env=environment, stdout=subprocess.PIPE, text=True).stdout


def test_a_wheel_from_a_git_url_works_once_the_sources_are_gone(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "app/python/packaging")
    import backend
    with tarfile.open(backend.build_sdist(".")) as archive:
        archive.extractall()
    sources = Path(backend.NAME).resolve()
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Sources"]):
        run("git", "-C", sources, "-c", "user.name=Test", "-c", "user.email=test@example.invalid", *words)

    run(sys.executable, "-m", "venv", "--system-site-packages", "env")
    run("env/bin/pip", "wheel", "--no-index", "--no-deps", "--no-cache-dir", f"git+{sources.as_uri()}")
    shutil.rmtree(sources)
    run("env/bin/pip", "install", "--no-index", *Path().glob("meristem-*.whl"))
    assert run("env/bin/python", "-c", TRIAL) == "7.0\n"
