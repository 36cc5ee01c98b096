"""The local, distortional and member modes of a group of geometries."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9.column import SYMMETRY
from sweep.checks.finite_strips.corners import sharpened
from sweep.checks.finite_strips.plain import plainness, roundness
from sweep.checks.finite_strips.screen import may_distort
from sweep.checks.request import Request
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.sections.geometry import Geometry
from sweep.sections.shapes import SHAPES

Array = NDArray[np.float64]

#: Compression and the four bendings, with the direction of the compressed side in the principal axes.
LOADS = {"N": (0.0, 0.0), "y+": (0.0, 1.0), "y-": (0.0, -1.0), "z+": (1.0, 0.0), "z-": (-1.0, 0.0)}


class Modes(NamedTuple):
    """How a section buckles under one load. A stress is that at the most compressed point of the midline.

    The arrays have the shape of the rows; the last three have a further axis, of 16 half-waves in a geometric
    series. `ratio` and `rigid` are by member mode: "y", "z" and "T" in compression, else the load's name.
    """

    local: Array  # infinite if there is none. Unless asked for, only that of a plate with a small stiffener
    local_half_wave: Array
    distortional: Array  # infinite if there is no such mode
    distortional_half_wave: Array
    covered: Array  # a dip of the member's curve down to this stress is a mode of the section itself
    reach: Array  # in bending, the moment is the stress times I over this
    half_waves: Array
    ratio: dict[str, Array]  # the lowest stress that is not local, over `rigid`; at most 1
    rigid: dict[str, Array]  # the critical stress of a rigid section with the same midline


def modes_needs(request: Request) -> tuple[str, ...]:
    """What a stage needs in order to call `screened_modes`."""
    return (*request.dimensions, "E", "cos_p", "sin_p", "A", "Iy_p", "Iz_p", "ys_p", "zs_p")


def section_modes(
    geometry: Geometry,
    values: Values,
    loads: Sequence[str],
    with_local: bool = True,
    rows: Value = True,
    coupled: tuple[Value, Value] = (True, True),
    with_member: bool = True,
) -> dict[str, Modes]:
    """The modes under each load. Rows that are not among `rows` get those of a rigid section.

    `values` has E, cos_p and sin_p. Mode "T" is the lowest of twist and the `coupled` flexures about y and z.
    """
    from kernels.mechanics.strips import minima
    from kernels.mechanics.strips import modes as kernel
    from kernels.mechanics.strips.packs import WIDTH
    from sweep.checks.finite_strips.model import Model, midline

    E = np.asarray(values["E"])
    nodes, walls = midline(geometry)
    shrunk = sharpened(nodes, walls)
    known = (
        values["cos_p"],
        values["sin_p"],
        *plainness(geometry._replace(nodes=shrunk, walls=walls)),
        *coupled,
    )
    model = Model(nodes, walls, known, rows)
    sharp = model.drawn if shrunk is nodes else model.drawn_at(shrunk)
    found = np.zeros((model.count, len(loads), kernel.LINES, WIDTH))
    directions = np.array([LOADS[load] for load in loads])
    steps = min(6 + len(model.drawn) // 6, 16)  # more walls have more modes that lie close together
    kernel.find_modes(
        model.drawn,
        sharp,
        model.columns(known),
        directions,
        model.assembly,
        steps,
        with_local,
        with_member,
        found,
    )
    results = {}
    for number, load in enumerate(loads):
        numbers, lines = found[:, number, 0].T, found[:, number].swapaxes(0, 1)
        names = ("y", "z", "T") if load == "N" else (load,)
        pairs = {name: lines[kernel.RATIOS + 2 * n :] for n, name in enumerate(names)}
        results[load] = Modes(
            E * model.spread(numbers[minima.LOCAL], np.inf),
            model.spread(numbers[minima.LOCAL_HALF_WAVE], np.nan),
            E * model.spread(numbers[minima.DISTORTIONAL], np.inf),
            model.spread(numbers[minima.DISTORTIONAL_HALF_WAVE], np.nan),
            E * model.spread(numbers[minima.COVERED], np.inf),
            model.spread(numbers[kernel.REACH], 1.0),
            model.spread(lines[kernel.HALF_WAVES], kernel.SPACING ** np.arange(WIDTH)),
            {name: model.spread(pair[0], 1.0) for name, pair in pairs.items()},
            {name: E[..., None] * model.spread(pair[1], 1.0) for name, pair in pairs.items()},
        )
    return results


def screened_modes(request: Request, values: Values, loads: Sequence[str]) -> dict[str, Modes]:
    """The modes that the resistances allow for, as the option `strips` has it. Call it inside `by_cases`.

    It is empty if no row distorts. The rules for a round tube already cover its ovalling.
    """
    option, shape = request.options.strips, SHAPES.get(request.section.shape or "")
    if option == "never" or not loads:
        return {}
    geometry = request.geometry(values)
    counted = 1 - roundness(geometry)
    rows = (counted > 0) & (option == "always" or may_distort(geometry, values["E"]))
    if not np.any(rows):
        return {}
    alike = {load: f"{load[0]}+" if shape and load[0] in shape.symmetric_about else load for load in loads}
    found = section_modes(
        geometry, values, list(dict.fromkeys(alike.values())), False, rows, _coupled(values)
    )
    return {load: _as_counted(found[source], source, load, counted) for load, source in alike.items()}


def _coupled(values: Values) -> tuple[Value, Value]:
    """The flexures that Ncr_TF includes: its ratio must be for the same mode."""
    ys, zs = values["ys_p"], values["zs_p"]
    least = SYMMETRY * np.sqrt((values["Iy_p"] + values["Iz_p"]) / values["A"] + ys * ys + zs * zs)
    return np.abs(ys) > least, np.abs(zs) > least


def _as_counted(modes: Modes, source: str, load: str, counted: Value) -> Modes:
    """The modes of `source` under the name of its mirror image, with this share of their distortion."""
    if source != load:
        modes = modes._replace(ratio={load: modes.ratio[source]}, rigid={load: modes.rigid[source]})
    if np.any(counted < 1):
        modes = modes._replace(
            ratio={name: ratio ** counted[..., None] for name, ratio in modes.ratio.items()}
        )
    return modes
