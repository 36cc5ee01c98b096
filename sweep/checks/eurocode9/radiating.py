"""How far a section is one of radiating outstands, whose local buckling is its torsional mode (6.3.1.4)."""

import numpy as np

from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted
from sweep.sections.shapes import SHAPES

_OF_TORSION = ("A", "Iy_p", "Iz_p", "ys_p", "zs_p", "It", "Iw")


def stage(request: Request) -> Stage:
    """Gives `radiating`, a share from 0 to 1."""
    shape, chosen, by_rules = (
        request.section.shape,
        request.options.radiating,
        request.options.strips == "never",
    )
    if chosen is not None or (shape and (by_rules or not SHAPES[shape].radiating)):
        share = float(SHAPES[shape].radiating if shape and chosen is None else bool(chosen))
        return Stage("radiating", (), ("radiating",), lambda *_: {"radiating": share})

    def work(values: Values) -> Values:
        share = 1.0 if shape else _of_drawing(request.geometry(values).ends, values)
        return {"radiating": np.asarray(share if by_rules or not np.any(share) else share * _as_one(values))}

    def run(values: Values, wanted: Wanted) -> Values:
        return by_cases(work, values, values["A"].ndim)

    needs = (*request.dimensions, *_OF_TORSION, *(() if by_rules else ("A_local", "beta_outstand")))
    return Stage("radiating", needs, ("radiating",), run, most_rows=request.geometry_rows)


def _polar_moment(values: Values) -> Value:
    """About the shear centre."""
    return values["Iy_p"] + values["Iz_p"] + values["A"] * (values["ys_p"] ** 2 + values["zs_p"] ** 2)


def _of_drawing(ends: tuple[tuple[int, int], ...], values: Values) -> Value:
    if not 1 < len(ends) <= max(map(max, ends)):  # a flat bar, or a section with a cell
        return 0.0
    if set.intersection(*map(set, ends)):
        return 1.0
    # Such outstands warp only through their thickness, by about Ip·It/4A. A lip soon adds much more.
    warping = 4 * values["A"] * values["Iw"] / (_polar_moment(values) * values["It"])
    return np.clip((4 - warping) / 2, 0, 1)


def _as_one(values: Values) -> Value:
    """0 where an outstand buckles long before the section twists, as a thin stem on a thick flange does.

    The outstand's critical stress is G/β², and the section's G·It/Ip.
    """
    ratio = _polar_moment(values) / (values["It"] * values["beta_outstand"] ** 2)
    loss = 1 - values["A_local"] / values["A"]
    return 1 - np.clip((0.5 - ratio) / 0.25, 0, 1) * np.clip(loss / 0.1, 0, 1)
