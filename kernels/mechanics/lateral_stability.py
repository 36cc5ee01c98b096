"""Lowers a critical moment to what the beam's own energy allows, where the tables of Annex I are unsafe.

The twist φ of a unit span is a cubic spline. With the lateral deflection eliminated, and the moment m(x)
scaled by λ = M·L/√(E·Iz·G·It), the beam is stable while this is positive for every φ:

    ∫ φ'² + warping·φ''² + λ·(wagner·m·φ'² - height·q·φ²) - λ²·m²·φ² dx + the energy of the end restraints

The integral is a band matrix and the lateral end moments are a border to it, so the signs of a few pivots
tell whether a λ is stable. The stable λ form one interval from 0, and bisection finds its end.
"""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from kernels.runtime.batch import Array, Batch
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, store

# The ends are held by springs, in units of E·Iz/L and E·Iw/L. End 0 has the larger moment.
PINNED, FIXED = 1e-10, 1e10
LIMIT_IN = lanes(
    "Mcr allowance E G I_lateral It Iw zj zg L_LT psi", "lateral_0 lateral_1 warping_0 warping_1"
)
LIMIT_OUT = lanes("Mcr")
# A column of the matrix from the diagonal down, as a + b·λ + c·λ², and its border over λ.
COLUMN = lanes("a0 a1 a2 a3 b0 b1 b2 b3 c0 c1 c2 c3 r s")
SEARCH = lanes(
    "unit warping wagner height ceiling",
    "trial negatives determinant low high at_low at_high",
    "p00 p10 p20 p11 p21 p22 r0 r1 r2 s0 s1 s2 rr rs ss",  # what the columns so far take from the next three
)
_BISECTIONS = 30  # enough that the level Mcr of a short tee shows no ripple

# Without warping stiffness the twist gathers at the largest moment and at a fixed end, so the knots do too.
_END_KNOTS = (0, 1e-4, 4e-4, 0.001, 0.0025, 0.005, 0.01, 0.02, 0.04, 0.08, 0.15, 0.25, 0.37)
_SPAN_KNOTS = (0, 1e-4, 5e-4, 0.002, 0.006, 0.02, 0.06, 0.15, 0.27, 0.38, 0.44, 0.475, 0.493, 0.499)


class Span(NamedTuple):
    """The integrals for one loading, by column of the matrix. Powers are those of ψ."""

    band: (
        Array  # [column, rows below the diagonal, term]: φ'², φ''², q·φ², m·φ'² (2 powers), m²·φ² (3 powers)
    )
    border: Array  # [column, end, power]: m·φ times the lateral moment from that end
    end_slope: float  # φ'² at an end, which only the first and the last spline have


@cache
def unit_span(loading: str) -> Span:
    """`loading` is a choice of `load_case`."""
    from scipy.interpolate import BSpline  # slow to import, and most studies never come here

    half = np.array(_END_KNOTS if loading == "end_moments" else _SPAN_KNOTS)
    knots = np.concatenate([half, [0.5], 1 - half[::-1]])
    points, weights = np.polynomial.legendre.leggauss(6)
    x = (knots[:-1, None] + np.outer(np.diff(knots), (points + 1) / 2)).ravel()
    dx = np.outer(np.diff(knots), weights / 2).ravel()
    padded = np.pad(knots, 3, "edge")
    scales = np.sqrt(padded[4:] - padded[:-4])  # keeps the determinant in range
    splines = BSpline(padded, np.diag(scales)[:, 1:-1], 3)
    twist, slope, curvature = (splines(x, order) for order in range(3))

    def integral(shape: Array, weight: Array | float = 1.0) -> Array:
        return (shape.T * (weight * dx)) @ shape

    if loading == "end_moments":
        m0, m1, height = 1 - x, x, integral(twist, 0.0)
    elif loading == "uniform":
        m0, m1, height = 4 * x * (1 - x), 0 * x, integral(twist, 8.0)
    else:
        m0, m1, height = 2 * np.minimum(x, 1 - x), 0 * x, 4 * np.outer(splines(0.5), splines(0.5))
    terms = [integral(slope), integral(curvature), height, integral(slope, m0), integral(slope, m1)]
    terms += [integral(twist, weight) for weight in (m0 * m0, 2 * m0 * m1, m1 * m1)]
    band = np.array([[np.pad(np.diagonal(term, below), (0, below)) for below in range(4)] for term in terms])
    border = np.array([[(reaction * m * dx) @ twist for reaction in (1 - x, x)] for m in (m0, m1)])
    return Span(band.T.copy(), border.T.copy(), float(splines(0.0, 1)[0] ** 2))


@formula
def _terms(band: Array, column: int, below: int) -> tuple[float, ...]:
    t = band[column, below]
    return t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7]


@formula
def _entry(t: tuple[float, ...], row: tuple[float, ...]) -> tuple[float, float, float]:
    warping, wagner, height, psi = row
    linear = wagner * (t[3] + psi * t[4]) - height * t[2]
    return t[0] + warping * t[1], linear, -t[5] - psi * (t[6] + psi * t[7])


@step
def _assemble(span: Span, x: Record, w: Record, columns: Records) -> None:
    band, border, end_slope = span
    for n in range(len(columns)):
        column = columns[n]
        t0, t1, t2, t3 = _terms(band, n, 0), _terms(band, n, 1), _terms(band, n, 2), _terms(band, n, 3)
        r0, r1, s0, s1 = border[n, 0, 0], border[n, 0, 1], border[n, 1, 0], border[n, 1, 1]
        for i in range(LANES):
            psi = x.psi[i]
            row = w.warping[i], w.wagner[i], w.height[i], psi
            column.a0[i], column.b0[i], column.c0[i] = _entry(t0, row)
            column.a1[i], column.b1[i], column.c1[i] = _entry(t1, row)
            column.a2[i], column.b2[i], column.c2[i] = _entry(t2, row)
            column.a3[i], column.b3[i], column.c3[i] = _entry(t3, row)
            column.r[i], column.s[i] = r0 + r1 * psi, s0 + s1 * psi
    first, last = columns[0], columns[-1]
    for i in range(LANES):
        first.a0[i] += end_slope * w.warping[i] * x.warping_0[i]
        last.a0[i] += end_slope * w.warping[i] * x.warping_1[i]


@step
def _factorise(x: Record, w: Record, columns: Records) -> None:
    """The determinant at `trial` and the number of negative eigenvalues, by elimination down the band."""
    for i in range(LANES):
        w.p00[i] = w.p10[i] = w.p20[i] = w.p11[i] = w.p21[i] = w.p22[i] = 0.0
        w.r0[i] = w.r1[i] = w.r2[i] = w.s0[i] = w.s1[i] = w.s2[i] = 0.0
        w.determinant[i], w.negatives[i] = 1.0, 0.0
        # The corner starts as the lateral flexibility of the span and its springs.
        w.rr[i], w.rs[i], w.ss[i] = 1 / 3 + 1 / x.lateral_0[i], 1 / 6, 1 / 3 + 1 / x.lateral_1[i]
    for number in range(len(columns)):
        c = columns[number]
        for i in range(LANES):
            trial = w.trial[i]
            pivot = c.a0[i] + trial * (c.b0[i] + trial * c.c0[i]) - w.p00[i]
            k1 = c.a1[i] + trial * (c.b1[i] + trial * c.c1[i]) - w.p10[i]
            k2 = c.a2[i] + trial * (c.b2[i] + trial * c.c2[i]) - w.p20[i]
            k3 = c.a3[i] + trial * (c.b3[i] + trial * c.c3[i])
            r, s = trial * c.r[i] - w.r0[i], trial * c.s[i] - w.s0[i]
            inverse = 1 / pivot
            l1, l2, l3 = k1 * inverse, k2 * inverse, k3 * inverse
            w.p00[i], w.p10[i], w.p20[i] = w.p11[i] + l1 * k1, w.p21[i] + l2 * k1, l3 * k1
            w.p11[i], w.p21[i], w.p22[i] = w.p22[i] + l2 * k2, l3 * k2, l3 * k3
            w.r0[i], w.r1[i], w.r2[i] = w.r1[i] + l1 * r, w.r2[i] + l2 * r, l3 * r
            w.s0[i], w.s1[i], w.s2[i] = w.s1[i] + l1 * s, w.s2[i] + l2 * s, l3 * s
            w.rr[i] += r * inverse * r
            w.rs[i] += r * inverse * s
            w.ss[i] += s * inverse * s
            w.determinant[i] *= pivot
            w.negatives[i] += 1.0 if pivot < 0 else 0.0
    # The border stiffens: each negative eigenvalue of its corner cancels one of the band.
    for i in range(LANES):
        corner = w.rr[i] * w.ss[i] - w.rs[i] * w.rs[i]
        w.determinant[i] *= corner
        w.negatives[i] -= 1.0 if corner < 0 else 2.0 if w.rr[i] < 0 else 0.0


@step
def _bisect(x: Record, w: Record, columns: Records) -> None:
    """Narrow `low` and `high` about the critical λ. They meet in a lane whose ceiling is stable."""
    for attempt in range(_BISECTIONS + 1):
        _factorise(x, w, columns)
        open_lanes = 0
        for i in range(LANES):
            trial, determinant, unstable = w.trial[i], w.determinant[i], w.negatives[i] > 0
            low, high = (w.low[i], trial) if unstable else (trial, w.high[i])
            w.at_low[i] = w.at_low[i] if unstable else determinant
            w.at_high[i] = determinant if unstable else w.at_high[i]
            w.low[i], w.high[i], w.trial[i] = low, high, math.sqrt(low * high)
            open_lanes += low < high
        if attempt == 0 and open_lanes == 0:
            return


@kernel
def _limit(
    feed: Feed, inputs: Records, results: Records, span: Span, search: Records, columns: Records
) -> None:
    x, out, w = inputs[0], results[0], search[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            torsion = x.G[i] * x.It[i]
            lever = math.sqrt(x.E[i] * x.I_lateral[i] / torsion) / x.L_LT[i]
            w.unit[i] = x.allowance[i] * lever * torsion
            w.warping[i] = x.E[i] * x.Iw[i] / (torsion * x.L_LT[i] * x.L_LT[i])
            w.wagner[i], w.height[i] = 2 * lever * x.zj[i], lever * x.zg[i]
            w.trial[i] = w.high[i] = w.ceiling[i] = x.Mcr[i] / w.unit[i]
            # Stable for any loading, since |m| <= 1.
            w.low[i] = 0.99 / (abs(w.wagner[i]) + abs(w.height[i]) + 1 / math.pi)
            w.at_low[i] = w.at_high[i] = 0.0
        _assemble(span, x, w, columns)
        _bisect(x, w, columns)
        for i in range(LANES):
            # The determinant is nearly straight across the last interval, so the result is continuous.
            share = w.at_low[i] / (w.at_low[i] - w.at_high[i])
            critical = w.low[i] + (share if 0 <= share <= 1 else 0.5) * (w.high[i] - w.low[i])
            out.Mcr[i] = critical * w.unit[i] if critical < w.ceiling[i] else x.Mcr[i]
        store(feed, start)


def limited_moment(loading: str, values: Mapping[str, Any]) -> Array:
    """The lesser of `Mcr` and `allowance` times the eigenvalue. `values` has the fields of LIMIT_IN."""
    span, batch = unit_span(loading), Batch()
    inputs, results = batch.read(LIMIT_IN, values), batch.write(LIMIT_OUT)
    search, columns = batch.scratch(SEARCH), batch.scratch(COLUMN, len(span.band))
    return batch.run(_limit, inputs, results, span, search, columns)["Mcr"]
