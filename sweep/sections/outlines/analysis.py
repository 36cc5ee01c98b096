"""Works out all that depends on an outline alone, once: it is kept in memory and on disk, by its content."""

import contextlib
import hashlib
import json
import os
import threading
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from kernels.runtime.cache import cache_folder
from sweep.errors import InputError
from sweep.reading.limits import MAX_WALLS, check_limit
from sweep.sections.geometry import Piece, Point, Strip, Wall
from sweep.sections.outlines.outline import Outline

_LOCK = threading.Lock()


class Analysis(NamedTuple):
    """In the coordinates of the outline."""

    constants: dict[str, float]
    nodes: list[Point]
    walls: list[Wall]
    pieces: list[Piece]
    joint_of: list[int | None]  # for each piece, the node of the corner or junction that it is in
    joints: list[tuple[float, float]]  # how much of each wall, from its start and from its end, is joint
    rounding: float  # how much farther than a thickness the outline may lie from the midline


def analyse(outline: Outline) -> Analysis:
    with _LOCK:  # the other threads wait for the answer rather than work it too
        return _remembered(outline)


def is_cached(outline: Outline) -> bool:
    return (file := _file(outline)) is not None and file.is_file()


@lru_cache(maxsize=1024)
def _remembered(outline: Outline) -> Analysis:
    file = _file(outline)
    if file is not None:
        with contextlib.suppress(OSError):
            check, _, content = file.read_bytes().partition(b"\n")
            if check == hashlib.sha256(content).hexdigest().encode():
                return _from_json(content)
    try:
        content = json.dumps(work_out(outline), default=float).encode()
    except InputError as error:
        raise InputError(f"{outline.name}: {error}" if outline.name else str(error)) from None
    if file is not None:
        draft = file.with_suffix(f".{os.urandom(6).hex()}")
        with contextlib.suppress(OSError):  # a full disk only costs the time again
            try:
                draft.write_bytes(hashlib.sha256(content).hexdigest().encode() + b"\n" + content)
                draft.replace(file)
            finally:
                draft.unlink(missing_ok=True)
    return _from_json(content)


def _file(outline: Outline) -> Path | None:
    folder = cache_folder(__name__)
    return None if folder is None else folder / f"{_method()}-{outline.digest}.outline"


@cache
def _method() -> str:
    """Changes with the code of this package."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return hashlib.sha256(sources).hexdigest()[:12]


def _from_json(content: bytes) -> Analysis:
    constants, nodes, walls, pieces, joint_of, joints, rounding = json.loads(content)

    def numbers(values: list[float]) -> list[Any]:
        # NumPy's numbers, as the geometry code expects; it knows equal values by identity.
        return [known.setdefault(value, np.float64(value)) for value in values]

    known: dict[float, np.float64] = {}
    return Analysis(
        constants,
        [Point(*numbers(node)) for node in nodes],
        [Wall(start, end, *numbers(thickness)) for start, end, *thickness in walls],
        [Piece(Strip(*numbers(strip)), *rest) for strip, *rest in pieces],
        joint_of,
        [(before, after) for before, after in joints],
        rounding,
    )


def work_out(outline: Outline) -> Analysis:
    """`analyse` without the cache."""
    # SciPy is slow to import, and an outline that is cached does without it.
    from sweep.sections.outlines.constants import find_symmetry, principal_axes, solid_constants
    from sweep.sections.outlines.material import share_material
    from sweep.sections.outlines.midline import find_midline

    axes = principal_axes(outline.polygon)
    polygon = shapely.transform(outline.polygon, axes.to_principal)
    symmetry = find_symmetry(polygon)
    midline, limbs = find_midline(polygon, symmetry)
    check_limit(len(midline.walls), MAX_WALLS, "walls in its midline", "section.outline")
    pieces, joint_of, joints = share_material(polygon, midline, limbs)

    def drawn(piece: Piece) -> Piece:
        ends = axes.to_drawn(np.reshape(piece.strip[:4], (2, 2)))
        return piece._replace(strip=Strip._make([*ends.ravel(), *piece.strip[4:]]))

    lines = shapely.linestrings(midline.nodes[[wall[:2] for wall in midline.walls]])
    edge = shapely.points(shapely.get_coordinates(shapely.segmentize(polygon, polygon.length / 500)))
    (_, nearest), distances = shapely.STRtree(lines).query_nearest(
        edge, return_distance=True, all_matches=False
    )
    thickness = np.array([min(wall[2:]) for wall in midline.walls])
    return Analysis(
        solid_constants(polygon, axes, symmetry),
        [Point(*node) for node in axes.to_drawn(midline.nodes).round(9) + 0.0],
        [Wall(*wall) for wall in midline.walls],
        [drawn(piece) for piece in pieces],
        joint_of,
        joints,
        float(max((distances - 0.9 * thickness[nearest]).max(), 0.0)),
    )
