"""Deflection in service, with the reduced stiffness of a slender section (7.2.4)."""

import math

from kernels.mechanics.roots import MOST_TRIALS, SEARCH, begin, narrow
from kernels.mechanics.statics import DIAGRAM, deflection_at, diagram_of, moment_peaks, towards_deepest
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, force_store, lanes, load, pick, store

# The diagram is about the drawn y. `Ieff_*` are for the sense that a sagging or a hogging moment gives.
DEFLECTION_IN = lanes(
    "cantilever L E fo w_limit cos_p sin_p Iy_p Iz_p top_p bottom_p right_p left_p",
    DIAGRAM,
    "Ieff_y_sagging Ieff_y_hogging Ieff_z_sagging Ieff_z_hogging",
)
DEFLECTION_OUT = lanes(
    "w_max U_deflection load_factor_deflection", "x_deepest M_ser sigma_ser I_ser_y I_ser_z"
)
WORK = lanes("best x deepest sagging hogging", SEARCH)

_SAMPLES = 8  # in each half of the span


@formula
def service_inertia(gross: float, effective: float, stress: float, fo: float) -> float:
    """I_ser, mm⁴, by EN 1999-1-1:2007, 7.2.4. `stress` is the largest compression on the gross section."""
    return gross - min(stress / fo, 1.0) * max(gross - effective, 0.0)


@step
def _consider(x: Record, w: Record) -> None:
    """Keep the place `x` if the beam deflects more there than anywhere so far in this half."""
    for i in range(LANES):
        size = abs(deflection_at(diagram_of(x, i), x.cantilever[i], w.trial[i]))
        w.x[i] = force_store(pick(size > w.best[i], w.trial[i], w.x[i]))
        w.best[i] = force_store(max(size, w.best[i]))


@step
def _find_deepest(x: Record, w: Record, out: Record) -> None:
    w.deepest.fill(-1.0)
    for half in range(2):
        w.best.fill(-1.0)
        for sample in range(_SAMPLES + 4):
            if sample <= _SAMPLES:
                w.trial.fill((half + sample / _SAMPLES) / 2)
            else:
                for i in range(LANES):
                    w.trial[i] = towards_deepest(diagram_of(x, i), x.cantilever[i], w.x[i])
            _consider(x, w)
        for i in range(LANES):
            out.x_deepest[i] = force_store(pick(w.best[i] > w.deepest[i], w.x[i], out.x_deepest[i]))
            w.deepest[i] = force_store(max(w.best[i], w.deepest[i]))


@formula
def _inertias(x: Record, w: Record, i: int, factor: float) -> tuple[float, float]:
    """The lesser of what the two senses leave holds all along the member."""
    sagging, hogging, fo, Iy, Iz = factor * w.sagging[i], factor * w.hogging[i], x.fo[i], x.Iy_p[i], x.Iz_p[i]
    return (
        min(
            service_inertia(Iy, x.Ieff_y_sagging[i], sagging, fo),
            service_inertia(Iy, x.Ieff_y_hogging[i], hogging, fo),
        ),
        min(
            service_inertia(Iz, x.Ieff_z_sagging[i], sagging, fo),
            service_inertia(Iz, x.Ieff_z_hogging[i], hogging, fo),
        ),
    )


@formula
def _deflection(x: Record, w: Record, i: int, factor: float) -> float:
    """Along the drawn z: each principal axis takes its share of the load, and gives that share back."""
    I_y, I_z = _inertias(x, w, i, factor)
    flexibility = x.cos_p[i] * x.cos_p[i] / I_y + x.sin_p[i] * x.sin_p[i] / I_z
    return float(factor * w.deepest[i] * x.L[i] * x.L[i] / x.E[i] * flexibility)


@step
def _stresses(x: Record, w: Record, out: Record) -> None:
    """On turned axes the extreme fibres of the two are taken to coincide."""
    for i in range(LANES):
        sagging, hogging = moment_peaks(diagram_of(x, i))
        about_y, about_z, is_left = x.cos_p[i] / x.Iy_p[i], abs(x.sin_p[i]) / x.Iz_p[i], x.sin_p[i] < 0
        w.sagging[i] = sagging * (about_y * x.top_p[i] + about_z * pick(is_left, x.left_p[i], x.right_p[i]))
        w.hogging[i] = hogging * (
            about_y * x.bottom_p[i] + about_z * pick(is_left, x.right_p[i], x.left_p[i])
        )
        out.M_ser[i], out.sigma_ser[i] = max(sagging, hogging), max(w.sagging[i], w.hogging[i])


@kernel
def deflection(feed: Feed, inputs: Records, work: Records, with_load_factor: bool, results: Records) -> None:
    x, w, out = inputs[0], work[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        _find_deepest(x, w, out)
        _stresses(x, w, out)
        for i in range(LANES):
            out.I_ser_y[i], out.I_ser_z[i] = _inertias(x, w, i, 1.0)
            out.w_max[i] = _deflection(x, w, i, 1.0)
            out.U_deflection[i] = out.w_max[i] / x.w_limit[i]
            begin(w, i, 1 / out.U_deflection[i], math.inf)
        for _ in range(MOST_TRIALS if with_load_factor else 0):
            for i in range(LANES):
                w.value[i] = _deflection(x, w, i, w.trial[i]) / x.w_limit[i] - 1
            if not narrow(w, 1e-13):
                break
        for i in range(LANES):
            out.load_factor_deflection[i] = w.trial[i]
        store(feed, start)
