"""A mesh as arrays."""
import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Mesh(NamedTuple):
    """Triangles, as an export holds them.

    Attributes:
        vertices: n by 3 coordinates.
        triangles: m by 3 rows of `vertices`, anticlockwise from outside.
        normals: n by 3; a unit vector for each vertex.
        colours: n by 3; red, green and blue from 0 to 255 for each vertex.
    """

    vertices: NDArray[np.float64]
    triangles: NDArray[np.uint32]
    normals: NDArray[np.float32]
    colours: NDArray[np.uint8]


def mesh_of_ply(path: Path) -> Mesh:
    """Reads a PLY file of our own."""
    data = path.read_bytes()
    start = data.index(b"end_header\n") + len(b"end_header\n")
    header = data[:start].decode()
    vertex_count, face_count = map(int, re.findall(r"^element \w+ (\d+)$", header, re.M))
    vertex: np.dtype[Any] = np.dtype(
        [("place", "<f8" if "double x" in header else "<f4", 3), ("normal", "<f4", 3), ("colour", "u1", 3)])
    vertices = np.frombuffer(data, vertex, vertex_count, start)
    faces = np.frombuffer(data, np.dtype([("sides", "u1"), ("corners", "<u4", 3)]), face_count, start + vertices.nbytes)
    return Mesh(vertices["place"].astype(np.float64), faces["corners"].copy(), vertices["normal"].copy(),
                vertices["colour"].copy())
