import gc
import math
import sys

import numpy as np
import pandas as pd
import pytest

import meristem
from support import CHERRY

FORK = {"base": [[0, 0, 0], [0, 0, 4], [0, 0, 4]], "tip": [[0, 0, 4], [0, 0, 7], [3, 0, 8]], "diameter": [2, 1, 0.5]}


def volume_within(mesh):
    return np.linalg.det(mesh.vertices[mesh.triangles]).sum() / 6


def test_a_million_organs_need_no_objects_and_outlive_their_plant():
    plant = meristem.parse("steps: 6\naxiom: F\nF -> FFFFFFFFFF\n").grow()
    blocks = sys.getallocatedblocks()
    organs = plant.organs
    assert sys.getallocatedblocks() - blocks < 5000
    del plant
    gc.collect()
    meristem.parse("steps: 5\naxiom: F(3)\nF(x) -> F(x)F(x)F(x)F(x)F(x)\n").grow()
    assert np.array_equal(organs["z1"], np.arange(1, 10 ** 6 + 1))
    assert (organs["kind"][-1], organs["name"][-1], organs["parent"][-1]) == ("segment", "segment999999", 999998)


def test_one_user_of_the_organs_cannot_spoil_them_for_the_next():
    plant = meristem.from_arrays(**FORK)
    del plant.organs["x0"]
    with pytest.raises(ValueError, match="read-only"):
        plant.organs["diameter"][0] = 9
    frame = pd.DataFrame(plant.organs)
    frame.loc[0, "diameter"] = 9
    assert "x0" in frame and plant.organs["diameter"][0] == 2


def test_names_keep_their_letters():
    survey = meristem.parse("name,x0,y0,z0,x1,y1,z1,radius\ngrün,0,0,0,0,0,1,0.1\n", name="tree.csv")
    assert list(survey.grow().organs["name"]) == ["grün"]


def test_an_empty_plant_has_empty_columns():
    assert len(pd.DataFrame(meristem.parse("axiom: A\n").grow().organs)) == 0


def test_a_mesh_is_a_prism_with_outward_faces():
    post = meristem.parse("unit: cm\nwidth: 2\naxiom: F(10)\n").grow()
    mesh = post.mesh(detail=6, unit="mm", up="y")
    assert volume_within(mesh) == pytest.approx(3 * math.sqrt(3) / 2 * 10 ** 2 * 100, rel=1e-5)
    assert mesh.vertices[:, 1].max() == pytest.approx(100)
    assert np.linalg.norm(mesh.normals, axis=1) == pytest.approx(1, rel=1e-5)
    assert mesh.colours.shape == mesh.vertices.shape
    assert volume_within(post.mesh(fuse=True, thickness=0.2)) == pytest.approx(math.pi * 10.2, rel=0.01)


def test_a_mesh_keeps_map_coordinates():
    mesh = meristem.from_arrays([[5e5, 5e6, 0]], [[5e5, 5e6, 1]], 0.02).mesh(detail=4)
    assert np.hypot(*(mesh.vertices[:, :2] - [5e5, 5e6]).T) == pytest.approx(0.01, rel=1e-4)


def test_segments_are_linked_where_they_touch():
    plant = meristem.from_arrays(**FORK, unit="cm")
    assert (list(plant.organs["parent"]), list(plant.organs["order"])) == ([-1, 0, 0], [0, 0, 1])
    assert plant.measures["volume"] == pytest.approx(math.pi / 4 * (4 * 4 + 1 * 3 + 0.25 * 5))
    assert (plant.unit, plant.measures["total_length"]) == ("cm", pytest.approx(12))


def test_rows_and_their_attributes_move_behind_their_parents():
    plant = meristem.from_arrays([[0, 0, 2], [0, 0, 0]], [[5, 0, 2], [0, 0, 2]], [math.nan, 1], parent=[1, -1],
                                 leaf_area=[6, math.nan], attributes=pd.DataFrame({"mass": [0.1, 7]}), unit="m")
    assert (list(plant.organs["kind"]), list(plant.organs["mass"])) == (["segment", "surface"], [7, 0.1])
    assert plant.light(sun=(0, 90))["surface_area"] == pytest.approx(6, rel=1e-4)


def test_a_survey_comes_back_from_its_own_columns_and_exports():
    organs = pd.DataFrame(meristem.open(CHERRY).grow().organs)
    wood = organs[organs.kind == "segment"]
    rows = pd.Series(range(len(wood)), wood.id)
    plant = meristem.from_arrays(wood[["x0", "y0", "z0"]], wood[["x1", "y1", "z1"]], wood.diameter, unit="mm",
                                 parent=wood.parent.map(rows).fillna(-1), order=wood.order)
    for name in ("a.mtg", "a.dtd", "a.csv"):
        plant.export(name)
        assert meristem.open(name).grow().measures["total_length"] == pytest.approx(wood.length.sum(), rel=1e-3)


@pytest.mark.parametrize("change, message", [
    ({"tip": [[0, 0, 1]]}, r"'tip' has the shape \(1, 3\), and needs \(3, 3\)"),
    ({"base": [0, 0, 0]}, "'base' has the shape"),
    ({"base": [[0, 0, 0], [0, math.inf, 0], [0, 0, 0]]}, "row 1: a coordinate"),
    ({"diameter": [1, 1, -1]}, "row 2: a diameter"),
    ({"parent": [-1, 3, 0]}, "row 1: its parent"),
    ({"parent": [-1, 0.5, 0]}, "row 1: its parent"),
    ({"parent": [-1, 2, 1]}, "cycle"),
    ({"parent": [-1, 0, 1], "leaf_area": [0, 1, 0]}, "row 2: its parent is a leaf"),
    ({"leaf_area": [0, 0, 1]}, "needs 'parent'"),
    ({"order": [0, -1, 0]}, "row 1: its order"),
    ({"attributes": {"mass": [1, 2]}}, "'mass' has the shape"),
    ({"unit": "furlong"}, "no unit 'furlong'")])
def test_bad_arrays_are_refused(change, message):
    with pytest.raises(meristem.Error, match=message):
        meristem.from_arrays(**{**FORK, **change})
