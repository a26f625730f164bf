import ast
import inspect
import re
import shutil
import sys
from pathlib import Path

import nbformat
from jupyter_client import KernelManager
from nbclient import NotebookClient

import meristem
from support import ROOT, SAMPLES, printed

PAGE = (ROOT / "docs/python.md").read_text("utf-8")


def test_the_pages_python_runs():
    shutil.copytree(SAMPLES / "plants", "samples/plants")
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.S)), {})
    assert Path("oak.glb").read_bytes().startswith(b"glTF") and Path("twig.png").exists()


def test_the_commands_in_the_pages_r_print_the_columns_that_it_uses():
    shutil.copytree(SAMPLES / "plants", "samples/plants")
    calls = re.findall(r"^(\w+) <- meristem(\(.*\))$", PAGE, re.M)
    assert len(calls) == 2
    for name, words in calls:
        used = {first or second for first, second in re.findall(rf'{name}(?:\$(\w+)|\[\["(.*?)")', PAGE)}
        assert used and used <= set(printed(*ast.literal_eval(words)).splitlines()[0].split(","))


def test_the_notebook_runs_and_its_fit_finds_what_it_says(tmp_path, monkeypatch):
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "MPLCONFIGDIR"):
        monkeypatch.setenv(variable, str(tmp_path))
    notebook = nbformat.read(ROOT / "docs/examples/python/first-steps.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell('print("{first:.1f} {shrink:.2f}".format(**fit.constants))'))
    kernel = KernelManager(transport="ipc", ip="kernel")
    kernel.kernel_spec.argv[0] = sys.executable
    client = NotebookClient(notebook, km=kernel, timeout=300)
    client.execute(cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    assert outputs[-1].text == "12.0 0.90\n"


def test_all_that_is_public_is_described():
    things = [getattr(meristem, name) for name in meristem.__all__]
    things += [member for kind in things if inspect.isclass(kind) for name, member in vars(kind).items()
               if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))]
    for thing in things:
        assert thing.__doc__, thing
        if inspect.isfunction(thing) and "Args:" in thing.__doc__:
            assert re.findall(r"^ +(\w+): ", thing.__doc__, re.M) == [
                name for name in inspect.signature(thing).parameters if name != "self"], thing


def test_the_stub_names_all_of_the_compiled_part():
    def check(node, thing):
        named = {child.name: child for child in node.body if isinstance(child, (ast.ClassDef, ast.FunctionDef))}
        assert set(named) == {name for name in vars(thing) if not name.startswith("_")} - {"version"}
        for name, child in named.items():
            if isinstance(child, ast.ClassDef):
                check(child, getattr(thing, name))

    check(ast.parse(Path(meristem.__file__).with_name("_core.pyi").read_text()), meristem._core)
