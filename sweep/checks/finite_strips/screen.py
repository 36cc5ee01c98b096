"""The screen: closed forms that clear a section of distortion, so that the strips need not run.

A cleared section has no distortional mode, and at every length it lies within the band in which
`kernels.eurocode9.distortion.retained_share` lets the rigid section's critical loads stand. The forms come
from simple models. Their constants are fitted to the strips, and the tests hold them on the safe side.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from kernels.eurocode9.distortion import REFERENCE_STRESS
from sweep.engine.branching import Value
from sweep.sections.geometry import Geometry, Point, Wall, greatest

_SQUARE = 0.01  # in a drawing, by how much an angle in radians, or a ratio of sizes, may be off


def may_distort(geometry: Geometry, E: Value) -> Value:
    """False in the rows that are cleared. Only stars of outstands, webs with flanges and boxes can be."""
    # For one member, NumPy's scalars take a tenth of the time of its arrays.
    nodes = [Point(_plain(y), _plain(z)) for y, z in geometry.nodes]
    walls = [Wall(start, end, _plain(t0), _plain(t1)) for start, end, t0, t1 in geometry.walls]
    geometry, E = geometry._replace(nodes=nodes, walls=walls), _plain(E)
    meeting = Counter(node for wall in walls for node in wall[:2])
    inner = [wall for wall in walls if meeting[wall.start] > 1 and meeting[wall.end] > 1]
    if not inner:  # the one junction moves as a rigid section, and all else is local
        return _has_lump(geometry)
    if len(inner) == 1 and meeting[inner[0].start] == meeting[inner[0].end] <= 3:
        return _web_may_bend(geometry, inner[0], E)
    if len(inner) == len(walls) == len(meeting) == 4:
        return _box_may_lozenge(geometry, E) | _has_lump(geometry)
    return True


def _plain(value: Value) -> Value:
    return value.flat[0] if isinstance(value, np.ndarray) and value.size == 1 else value


def _along(geometry: Geometry, wall: Wall) -> Point:
    return geometry.nodes[wall.end].minus(geometry.nodes[wall.start])


def _has_lump(geometry: Geometry) -> Value:
    """Whether a wall is thicker than it is wide, which the simple models do not foresee."""
    return greatest(wall.t - _along(geometry, wall).norm() for wall in geometry.walls) > 0


def _differ(one: Value, other: Value) -> Value:
    return one is not other and np.abs(one - other) > _SQUARE * one


def _is_irregular(geometry: Geometry, web: Wall, flanges: Sequence[Sequence[Wall]]) -> Value:
    """Whether a drawing tapers, a flange is not square to the web, or the walls of a group differ."""
    if geometry.solid:
        return False
    up, irregular = _along(geometry, web).unit(), False
    for wall in geometry.walls:
        irregular = irregular | _differ(wall.t0, wall.t1)
    for group in flanges:
        for wall in group:
            along, first = _along(geometry, wall), _along(geometry, group[0])
            irregular = irregular | (np.abs(along.unit().dot(up)) > _SQUARE)
            irregular = irregular | _differ(along.norm(), first.norm()) | _differ(wall.t, group[0].t)
    return irregular


def _web_may_bend(geometry: Geometry, web: Wall, E: Value) -> Value:
    """A thin web cannot twist stocky flanges, so the section loses some of its torsional stiffness."""
    flanges = [[wall for wall in geometry.walls if wall is not web and node in wall[:2]] for node in web[:2]]
    (b1, t1), (b2, t2) = ((len(each) * _along(geometry, each[0]).norm(), each[0].t) for each in flanges)
    h, tw = _along(geometry, web).norm(), web.t
    I1, I2, cube = t1 * b1 * b1 * b1, t2 * b2 * b2 * b2, tw * tw * tw  # twelve times the second moments
    lateral, J_flanges = I1 + I2, b1 * t1 * t1 * t1 + b2 * t2 * t2 * t2  # three times It
    J, far = J_flanges + h * cube, I2 / lateral  # the shear centre lies this share of h from the first flange
    near = 1 - far
    polar = lateral / 12 + h * h * (
        b1 * t1 * far * far + b2 * t2 * near * near + h * tw * (1 / 3 - far * near)
    )
    # The length is measured by x = π²·E·Iw/(G·It·L²). At x0 the web's bending halves the flanges' twist.
    x0 = 12.4 * h * cube * I1 * far / (J_flanges * J)
    x = 0.6 / (0.5 + 1 / np.sqrt(x0))  # where that matters most
    lost = J_flanges / J * x / (x + x0)
    rigid = (7.8 * REFERENCE_STRESS / E) * polar / (J * (1 + x))  # λ²
    added = rigid * lost / (1 + x - lost) * (1 + 0.2 * h / np.minimum(b1, b2))
    allowed = 0.78 * (0.06 + 0.014 * rigid)
    if np.any(is_unequal := _differ(b1, b2) | _differ(t1, t2)):  # the web then bends under its own stress too
        is_i = len(flanges[0]) == 2  # unequal flanges on one side also turn the principal axes
        share = 0.6 * is_i * np.minimum(I1 / I2, I2 / I1) ** 0.75 * (np.maximum(b1, b2) < h)
        allowed = allowed * np.where(is_unequal, share, 1.0)
    return ~(added < allowed) | _is_irregular(geometry, web, flanges)


def _box_may_lozenge(geometry: Geometry, E: Value) -> Value:
    """The walls resist a lozenge as a frame, and their stiffness in their planes spreads the load."""
    web, *others = geometry.walls
    webs = [web, *(wall for wall in others if not {*wall[:2]} & {*web[:2]})]
    flanges = [wall for wall in others if {*wall[:2]} & {*web[:2]}]
    if len(flanges) != 2 or len(webs) != 2:
        return True
    h, b, tw, tf = _along(geometry, web).norm(), _along(geometry, flanges[0]).norm(), web.t, flanges[0].t
    frame = E / np.sqrt(b / (tf * tf * tf) + h / (tw * tw * tw))
    Iy, Iz = h * h * (b * tf / 2 + h * tw / 6), b * b * (h * tw / 2 + b * tf / 6)
    # Each is in proportion to the least stress of its mode: in bending about y and z, and in compression.
    bent = frame * np.minimum(np.sqrt(Iz) * h / Iy, np.sqrt(Iy) * b / Iz)
    compressed = frame * np.sqrt(b * tf + h * tw) * b * h / (Iy + Iz)
    is_stocky = (bent > 4.4 * REFERENCE_STRESS) & (compressed > 3.6 * REFERENCE_STRESS)
    return ~is_stocky | _is_irregular(geometry, web, [flanges]) | _differ(web.t, webs[1].t)
