"""Grow, measure, light, draw and export plants.

    model = meristem.open("oak.lsys", seed=3, constants={"spread": 40})
    plant = model.grow(12.5)
    plant.measures["height"], plant.organs["diameter"]

The work is done by the commands of the `meristem` program, so the numbers are those of its command line. A fault raises
`Error`, and a warning is a Python `Warning`. Long calls let other threads run, and stop on Ctrl+C.
"""
from . import _core
from ._arrays import from_arrays
from ._experiments import Fit, Sweep, compare, fit, sweep
from ._faults import Error, Warning
from ._mesh import Mesh
from ._model import Model, open, parse
from ._plant import Light, Plant
from ._table import Table

__version__: str = _core.version
__all__ = ["Error", "Fit", "Light", "Mesh", "Model", "Plant", "Sweep", "Table", "Warning",
           "compare", "fit", "from_arrays", "open", "parse", "sweep"]
