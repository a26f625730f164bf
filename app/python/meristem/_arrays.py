"""Plants of one's own numbers."""
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._faults import Error, check
from ._plant import Plant


def _flat(name: str, values: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.float64]:
    array = np.asarray(values, np.float64)
    if array.shape != shape and (array.ndim > 0 or len(shape) > 1):
        raise Error(f"'{name}' has the shape {array.shape}, and needs {shape}")
    return np.broadcast_to(array, shape).flatten()  # A copy, which no other thread can change during the call.


def from_arrays(base: ArrayLike, tip: ArrayLike, diameter: ArrayLike, *, parent: ArrayLike | None = None,
                order: ArrayLike | None = None, tip_diameter: ArrayLike | None = None,
                leaf_area: ArrayLike | None = None, attributes: Mapping[str, ArrayLike] | None = None,
                unit: str = "") -> Plant:
    """Makes a plant with an organ for each row. Rows keep their order, unless a parent follows its child.

    But for `base` and `tip`, one number serves for all rows.

    Args:
        base: n by 3: where each organ starts, with z up.
        tip: n by 3: where it ends.
        diameter: A segment's, at its base.
        parent: The row of the segment that bears it, or -1. Without it, segments are linked where they touch.
        order: Its branching order. Without it, the thickest child continues each axis.
        tip_diameter: A segment's, at its tip.
        leaf_area: Where this is above zero, the row is an ovate leaf of that area. It needs `parent`.
        attributes: Further columns of numbers, by name.
        unit: Of length, such as "m".
    """
    rows = len(np.atleast_2d(base))
    given = {"diameter": diameter, "parent": parent, "order": order, "tip_diameter": tip_diameter,
             "leaf_area": leaf_area}
    columns = {"base": _flat("base", base, (rows, 3)), "tip": _flat("tip", tip, (rows, 3))}
    columns.update({name: _flat(name, values, (rows,)) for name, values in given.items() if values is not None})
    own = {str(name): _flat(name, attributes[name], (rows,)) for name in attributes} if attributes is not None else {}
    return Plant(check(_core.from_arrays(columns, own, unit)).plant, "arrays")
