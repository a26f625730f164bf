"""Sweeps, fits and comparisons."""
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from . import _core
from ._faults import Error, check
from ._model import Model, parse
from ._plant import Plant
from ._table import Columns, Table, as_file, table_of_csv
from ._words import FileName, command, flags, scratch


class Sweep(Table):
    """A table with a row for each run: `run`, `seed`, the constants, the measures, the outputs and `error`.

    Attributes:
        indices: If a response was named, each constant's effect on it, such as `indices["spread"]["total"]`.
    """

    def __init__(self, table: Table, indices: dict[str, dict[str, Any]]) -> None:
        super().__init__(table)
        self.indices = indices


class Fit(dict[str, Any]):
    """A dict of what `meristem fit --json` prints, such as `distance_after` and `certainty`.

    Attributes:
        model: The model with the fitted values.
    """

    def __init__(self, report: dict[str, Any], model: Model) -> None:
        super().__init__(report)
        self.model = model

    @property
    def constants(self) -> dict[str, float]:
        """The fitted values, by name."""
        return dict(self["constants"])


def _grown(plant: Model | Plant) -> Plant:
    return plant.grow() if isinstance(plant, Model) else plant


def _stamp(file: Path) -> tuple[int, int] | None:
    return (file.stat().st_ino, file.stat().st_mtime_ns) if os.path.isfile(file) else None


def sweep(model: Model, vary: Mapping[str, Iterable[float] | str | None] | Iterable[str] = (), *,
          seeds: int | None = None, design: Literal["grid", "lhs", "morris", "sobol"] | None = None,
          runs: int | None = None, points: FileName | Columns | None = None, response: str | None = None,
          path: FileName | None = None, threads: int | None = None) -> Sweep:
    """Grows a model over many constants and seeds, on all cores, as `meristem sweep` does.

    A run that fails fills `error`. The others go on, and there is a warning.

    Args:
        model: What to grow.
        vary: For each constant, a list of values, "FROM:TO:COUNT", "FROM:TO", or None for its own range. Names alone
            will do for that. The last changes fastest.
        seeds: How many to grow each point with, from 1, or from the seed that the model was opened with.
        design: How the points are chosen.
        runs: Points of a grid or lhs, paths of morris, or the base sample of sobol.
        points: A table of one's own points, with a column for each constant, or its file.
        response: An output or a measure, by which a morris or sobol design ranks the constants.
        path: A CSV file to keep the table in. With it, a sweep that was stopped goes on from there.
        threads: The most to use.
    """
    factors = vary if isinstance(vary, Mapping) else dict.fromkeys([vary] if isinstance(vary, str) else vary)
    with scratch() as folder:
        file = folder / "sweep.csv" if path is None else Path(path)
        before = _stamp(file)
        answer = model._run("sweep", vary=factors, seeds=seeds, design=design, runs=runs, response=response,
                            json=response is not None, output=file, threads=threads,
                            **{"from": as_file(points, folder / "points.csv")})
        check(answer, errors_are_warnings=_stamp(file) != before)
        return Sweep(table_of_csv(file.read_bytes()), json.loads(answer.out or "{}").get("indices", {}))


def fit(model: Model | Plant, target: Model | Plant | FileName | Columns | None = None, *,
        free: Iterable[str] | None = None, runs: int | None = None, seed: int | None = None,
        path: FileName | None = None, threads: int | None = None) -> Fit:
    """Fits a model to a plant or to observations, as `meristem fit` does. Given only a tree, it makes a model of it.

    Args:
        model: Whose constants to fit; or, without a target, the tree.
        target: A plant, a model to grow, a table of observations, or the file of any of them. A table has a column
            `time` or `step`, and columns that are named as outputs or measures.
        free: The constants to fit. Without it, all `param`s but those that the model was opened with.
        runs: The most plants to grow.
        seed: Of the search.
        path: A file for the model's text with the new numbers.
        threads: The most to use.
    """
    options = {"json": True, "free": free, "runs": runs, "seed": seed, "threads": threads}
    with scratch() as folder:
        if target is None:
            file = folder / "model.lsys" if path is None else Path(path)
            report = json.loads(_grown(model)._run("fit", output=file, **options).out)
            return Fit(report, parse(file.read_text("utf-8"), name=path or file.name))
        if not isinstance(model, Model):
            raise Error("a plant has no constants to fit; give its model")
        held = [model._core]
        if isinstance(target, (Model, Plant)):
            held.append(_grown(target)._core.as_model())
            name = target._name
        else:
            name = os.fsdecode(as_file(target, folder / "observations.csv") or "")
        words = flags(**model._growth) + flags(output=path, **options)
        report = json.loads(check(_core.run(command("fit", [model._name, name], words), held)).out)
    return Fit(report, model.vary(constants=report["constants"]))


def compare(first: Model | Plant, second: Model | Plant, *, unit: str | None = None) -> dict[str, Any]:
    """The measures `first` and `second`, and their `difference`, all in `unit` or else in the first's own."""
    plants = [_grown(first), _grown(second)]
    words = command("compare", [plant._name for plant in plants], flags(json=True, unit=unit))
    return dict(json.loads(check(_core.run(words, [plant._core.as_model() for plant in plants])).out))
