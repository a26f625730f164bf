"""Tables as NumPy columns."""
import csv
import io
import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._faults import Error
from ._words import FileName, spell

WHOLE_COLUMNS = frozenset({"run", "seed", "order", "plant"})


class Columns(Protocol):
    """A dict of columns, a Table or a pandas.DataFrame."""

    def items(self) -> Iterable[tuple[Any, Any]]:
        """Each column's name and cells."""


class Table(dict[str, NDArray[Any]]):
    """A dict of NumPy columns of one length, which `pandas.DataFrame` takes. A missing number is NaN.

    Attributes:
        units: The unit of each column that has one.
    """

    def __init__(self, *columns: Any) -> None:
        super().__init__(*columns)
        self.units: dict[str, str] = dict(getattr(columns[0], "units", {})) if columns else {}


def _column_of_cells(name: str, cells: list[str]) -> NDArray[Any]:
    if name in WHOLE_COLUMNS and all(map(str.isdecimal, cells)):
        whole = np.array([int(cell) for cell in cells], np.uint64)
        return whole if (whole >= 2 ** 63).any() else whole.astype(np.int64)
    if name in ("error", "unit", "limb", "mother"):
        return np.array(cells, object)
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return np.array(cells, object)


def table_of_csv(text: bytes) -> Table:
    """Reads what a command has written. The unit leaves a heading such as `height (m)`."""
    headings, *rows = csv.reader(io.StringIO(text.decode(errors="replace")))
    table = Table()
    for place, heading in enumerate(headings):
        parts = re.fullmatch(r"(.+) \((.+)\)", heading)
        name = parts[1] if parts and parts[1] not in table else heading
        table[name] = _column_of_cells(name, [row[place] for row in rows])
        if parts:
            table.units[name] = parts[2]
    return table


def _as_text(padded: NDArray[Any]) -> NDArray[Any]:
    codes = padded.view(np.uint8)
    if (codes > 127).any():
        return np.char.decode(padded, errors="replace")
    return codes.astype(np.uint32).view(f"U{padded.itemsize}")


def table_of_organs(plant: _core.Plant) -> Table:
    """Columns that own their memory. Text that repeats is shared, so that no organ has a Python object."""
    table = Table()
    for raw_name, unit, kind, data, words in plant.columns():
        column = np.frombuffer(data, kind)
        if words:
            column = np.array([word.decode(errors="replace") for word in words], object)[column]
        elif kind.startswith("S"):
            column = _as_text(column)
        column.flags.writeable = False
        name = raw_name.decode(errors="replace")
        table[name] = column
        if unit:
            table.units[name] = unit.decode(errors="replace")
    return table


def _cell_text(cell: Any) -> str:
    if cell is None or str(cell) in ("nan", "<NA>", "NaT"):
        return ""
    return str(cell) if isinstance(cell, np.datetime64) else spell(cell)


def as_file(table: FileName | Columns | None, spare: Path) -> FileName | None:
    """A table's own file, or else `spare`, to which its columns are written."""
    if table is None or isinstance(table, (str, os.PathLike)):
        return table
    units = table.units if isinstance(table, Table) else {}
    columns = [[f"{name} ({units[name]})" if name in units else str(name), *map(_cell_text, cells)]
               for name, cells in table.items()]
    if len(set(map(len, columns))) > 1:
        raise Error(f"the columns of the {spare.stem} differ in length")
    with spare.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(zip(*columns))
    return spare
