"""The project's files, and the real command line to compare with."""
import io
import json
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd

import meristem

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "samples"
OAK = SAMPLES / "plants/oak.lsys"
CHERRY = SAMPLES / "measured/cherry.dtd"
PROGRAM = Path(meristem.__file__).parents[2] / "meristem"

STEM = """param first = 5 in [1, 20]
param shrink = 0.7 in [0.5, 1]
unit: cm
steps: 6
axiom: A(first)
A(l) -> F(l) A(l * shrink)
"""


def printed(*words):
    return subprocess.run([PROGRAM, *map(str, words)], check=True, stdout=subprocess.PIPE, text=True).stdout


def printed_json(*words):
    return json.loads(printed(*words, "--json"))


def assert_same_table(table, csv_text, tolerance=1e-11):
    """The same columns in the same order, with the same units and cells."""
    expected = pd.read_csv(io.StringIO(csv_text), dtype=str, keep_default_na=False)
    assert len(table) == len(expected.columns)
    for (name, column), heading in zip(table.items(), expected.columns):
        assert heading in (name, f"{name} ({table.units.get(name)})")
        if column.dtype.kind in "OU":
            assert list(column) == list(expected[heading]), name
        else:
            numbers = [float(cell or "nan") for cell in expected[heading]]
            np.testing.assert_allclose(column, numbers, rtol=tolerance, atol=tolerance, err_msg=name)
