"""The moment at which a beam buckles sideways, as an eigenvalue, for any diagram of `statics`.

The twist φ of a unit length is a cubic spline. With the lateral deflection eliminated, and the moment m(x)
scaled by λ = M·L/√(E·Iz·G·It), the beam is stable while this is positive for every φ:

    ∫ φ'² + warping·φ''² + λ·(wagner·m·φ'² - height·q·φ²) - λ²·m²·φ² dx + the energy of the end restraints

The integral is a band matrix and the lateral end moments are a border to it, so the signs of a few pivots
tell whether a λ is stable. The stable λ form one interval from 0, and a search finds its end.
"""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from kernels.mechanics.roots import MOST_TRIALS, SEARCH, begin, narrow
from kernels.mechanics.statics import DIAGRAM, diagram_of, moment_at
from kernels.runtime.batch import Array, Batch
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, lanes, load, pick, store

# The ends are held by springs, in units of E·Iz/L, E·Iw/L and G·It/L. End 0 cannot twist.
PINNED, FIXED = 1e-10, 1e10
# The diagram has a largest moment of 1, which compresses the side that zj counts. The length L_LT covers
# `width` of it from `start`. A `height` is a load times its height, over that moment, with L_LT as 1.
BEAM_IN = lanes(
    "ceiling allowance E G I_lateral It Iw zj L_LT",
    DIAGRAM,
    "start width height_line height_middle height_tip",
    "lateral_0 lateral_1 warping_0 warping_1 twist_1",
)
BEAM_OUT = lanes("Mcr")
# A column of the matrix from the diagonal down, as a + b·λ + c·λ², and its border over λ.
_BAND = [(name, np.float64, (4, LANES)) for name in "abc"]
COLUMN = np.dtype((np.record, _BAND + [(name, np.float64, (LANES,)) for name in "rs"]))
WORK = lanes(
    "unit lever warping wagner m0 m1 m2 m3 negatives determinant",
    SEARCH,
    "p00 p10 p20 p11 p21 p22 r0 r1 r2 s0 s1 s2 rr rs ss",  # what the columns so far take from the next three
)


def _mirrored(*half: float) -> tuple[float, ...]:
    return (*half, 0.5, *(1 - knot for knot in half[::-1]))


# With little warping stiffness the twist gathers at a fixed end, under a force, and in a monosymmetric beam
# at the largest moment. So do the knots, but for a free tip, where short intervals would only cost digits.
_NEAR_AN_END = (0, 1e-4, 5e-4, 0.002, 0.006, 0.015, 0.035, 0.07, 0.12, 0.18)
KNOTS = {
    "symmetric": _mirrored(0, 0.002, 0.02, 0.08, 0.17, 0.29, 0.41, 0.489),
    "monosymmetric": _mirrored(*_NEAR_AN_END, 0.245, 0.31, 0.375, 0.43, 0.47, 0.492, 0.499),
    "cantilever": (*_NEAR_AN_END, *(n / 16 for n in range(4, 17))),
}


class Splines(NamedTuple):
    """Four splines are alive in an interval, whose integrals take four Gauss points.

    Column n of the matrix is the spline n + 1: the first would let end 0 twist.
    """

    places: Array  # [interval, point]
    products: Array  # [interval, spline, spline, point, (φ², φ'²)], times the point's weight
    constants: Array  # [column, rows below the diagonal, (∫φ'², ∫φ''², ∫φ², φ² in the middle, at the tip)]
    border: Array  # [interval, spline, point, end]: φ times the lateral moment from that end, weighted
    end_slope: float  # φ'² at an end that does not twist


@cache
def splines(kind: str) -> Splines:
    from scipy.interpolate import BSpline  # slow to import, and most studies never come here

    knots = np.array(KNOTS[kind])
    points, weights = np.polynomial.legendre.leggauss(4)
    x, dx = (
        knots[:-1, None] + np.outer(np.diff(knots), (points + 1) / 2),
        np.outer(np.diff(knots), weights / 2),
    )
    padded = np.pad(knots, 3, "edge")
    basis = BSpline(padded, np.diag(np.sqrt(padded[4:] - padded[:-4])), 3)  # keeps the determinant in range
    twist, slope, curvature = (basis(x, order) for order in range(3))
    terms = [np.einsum("npa,npb,np->ab", shape, shape, dx) for shape in (slope, curvature, twist)]
    terms += [np.outer(basis(place), basis(place)) for place in (0.5, 1.0)]
    band = [[np.pad(np.diagonal(term[1:, 1:], below), (0, below)) for below in range(4)] for term in terms]
    alive = np.arange(len(x))[:, None, None] + np.arange(4)
    local = np.stack([np.take_along_axis(shape, alive, 2) for shape in (twist, slope)])
    return Splines(
        x,
        np.einsum("knpa,knpb,np->nabpk", local, local, dx).copy(),
        np.array(band).T.copy(),
        np.einsum("npa,enp,np->nape", local[0], np.stack([1 - x, x]), dx).copy(),
        float(basis(0.0, 1)[1] ** 2),
    )


@step
def _stiffness(basis: Splines, x: Record, w: Record, columns: Records) -> None:
    """The terms that do not depend on the moment: torsion, warping, restraints and the loads' heights."""
    for n in range(len(columns)):
        column = columns[n]
        for below in range(4):
            t, a, b, c = basis.constants[n, below], column.a[below], column.b[below], column.c[below]
            torsion, warping, line, middle, tip = t[0], t[1], t[2], t[3], t[4]
            for i in range(LANES):
                height = line * x.height_line[i] + middle * x.height_middle[i] + tip * x.height_tip[i]
                a[i], b[i], c[i] = torsion + warping * w.warping[i], -w.lever[i] * height, 0.0
        for i in range(LANES):
            column.r[i] = column.s[i] = 0.0
    first, inner, last = columns[0].a[0], columns[-2].a[0], columns[-1].a[0]
    for i in range(LANES):
        first[i] += basis.end_slope * w.warping[i] * x.warping_0[i]
        inner[i] += basis.end_slope * w.warping[i] * x.warping_1[i]
        last[i] *= 1 + x.twist_1[i] * x.twist_1[i]


@step
def _sample_moments(places: Array, x: Record, w: Record) -> None:
    x0, x1, x2, x3 = places[0], places[1], places[2], places[3]
    for i in range(LANES):
        diagram, start, width = diagram_of(x, i), x.start[i], x.width[i]
        w.m0[i], w.m1[i] = moment_at(diagram, start + width * x0), moment_at(diagram, start + width * x1)
        w.m2[i], w.m3[i] = moment_at(diagram, start + width * x2), moment_at(diagram, start + width * x3)


@formula
def _four(table: Records, kind: int) -> tuple[float, float, float, float]:
    """The weights of an interval's four points, as scalars that a loop over the lanes keeps in registers."""
    return table[0, kind], table[1, kind], table[2, kind], table[3, kind]


@step
def _add_moments(basis: Splines, interval: int, w: Record, columns: Records) -> None:
    """The terms of one interval that depend on the moment."""
    for spline in range(0 if interval else 1, 4):
        column = columns[interval + spline - 1]
        for below in range(4 - spline):
            t, b, c = basis.products[interval, spline, spline + below], column.b[below], column.c[below]
            (t0, t1, t2, t3), (s0, s1, s2, s3) = _four(t, 0), _four(t, 1)
            for i in range(LANES):
                m0, m1, m2, m3 = w.m0[i], w.m1[i], w.m2[i], w.m3[i]
                b[i] += w.wagner[i] * (m0 * s0 + m1 * s1 + m2 * s2 + m3 * s3)
                c[i] -= m0 * m0 * t0 + m1 * m1 * t1 + m2 * m2 * t2 + m3 * m3 * t3
        t = basis.border[interval, spline]
        (r0, r1, r2, r3), (s0, s1, s2, s3) = _four(t, 0), _four(t, 1)
        for i in range(LANES):
            column.r[i] += w.m0[i] * r0 + w.m1[i] * r1 + w.m2[i] * r2 + w.m3[i] * r3
            column.s[i] += w.m0[i] * s0 + w.m1[i] * s1 + w.m2[i] * s2 + w.m3[i] * s3


@step
def _factorise(x: Record, w: Record, columns: Records) -> None:
    """Eliminates down the band at `trial`. The `value` is the determinant, positive where unstable."""
    for i in range(LANES):
        w.p00[i] = w.p10[i] = w.p20[i] = w.p11[i] = w.p21[i] = w.p22[i] = 0.0
        w.r0[i] = w.r1[i] = w.r2[i] = w.s0[i] = w.s1[i] = w.s2[i] = 0.0
        w.determinant[i], w.negatives[i] = 1.0, 0.0
        # The corner starts as the lateral flexibility of the span and its springs.
        w.rr[i], w.rs[i], w.ss[i] = 1 / 3 + 1 / x.lateral_0[i], 1 / 6, 1 / 3 + 1 / x.lateral_1[i]
    for number in range(len(columns)):
        column = columns[number]
        a, b, c = column.a, column.b, column.c
        for i in range(LANES):
            trial = w.trial[i]
            pivot = a[0, i] + trial * (b[0, i] + trial * c[0, i]) - w.p00[i] + 1e-30  # a trial may hit a root
            k1 = a[1, i] + trial * (b[1, i] + trial * c[1, i]) - w.p10[i]
            k2 = a[2, i] + trial * (b[2, i] + trial * c[2, i]) - w.p20[i]
            k3 = a[3, i] + trial * (b[3, i] + trial * c[3, i])
            r, s = trial * column.r[i] - w.r0[i], trial * column.s[i] - w.s0[i]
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
    for i in range(LANES):
        # The border stiffens: each negative eigenvalue of its corner cancels one of the band.
        corner = w.rr[i] * w.ss[i] - w.rs[i] * w.rs[i]
        negatives = w.negatives[i] - (1.0 if corner < 0 else 2.0 if w.rr[i] < 0 else 0.0)
        size = abs(w.determinant[i] * corner)
        # Beyond the second root the determinant no longer points to the first.
        w.value[i] = pick(negatives > 1, size + math.inf, pick(negatives > 0, size + 1e-300, -size))


@kernel
def _buckle(
    feed: Feed, inputs: Records, results: Records, basis: Splines, work: Records, columns: Records
) -> None:
    x, out, w = inputs[0], results[0], work[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            torsion = x.G[i] * x.It[i]
            w.lever[i] = lever = math.sqrt(x.E[i] * x.I_lateral[i] / torsion) / x.L_LT[i]
            w.unit[i], w.wagner[i] = x.allowance[i] * lever * torsion, 2 * lever * x.zj[i]
            w.warping[i] = x.E[i] * x.Iw[i] / (torsion * x.L_LT[i] * x.L_LT[i])
            most, guess = x.ceiling[i] / w.unit[i], 4 * math.sqrt(1 + 10 * w.warping[i])
            begin(w, i, pick(most < math.inf, most, guess), most)
        _stiffness(basis, x, w, columns)
        for interval in range(len(basis.places)):
            _sample_moments(basis.places[interval], x, w)
            _add_moments(basis, interval, w, columns)
        for _ in range(MOST_TRIALS):
            _factorise(x, w, columns)
            if not narrow(w, 0.0):
                break
        for i in range(LANES):
            out.Mcr[i] = pick(w.trial[i] >= w.most[i], x.ceiling[i], w.trial[i] * w.unit[i])
        store(feed, start)


def buckling_moment(values: Mapping[str, Any], kind: str) -> Array:
    """The lesser of `ceiling` and `allowance` times the eigenvalue, in Nmm.

    `values` has the fields of BEAM_IN but twist_1, and `kind` is a key of KNOTS.
    """
    basis, batch = splines(kind), Batch()
    inputs = batch.read(BEAM_IN, {**values, "twist_1": 0.0 if kind == "cantilever" else FIXED})
    results = batch.write(BEAM_OUT)
    work, columns = batch.scratch(WORK), batch.scratch(COLUMN, len(basis.constants))
    return batch.run(_buckle, inputs, results, basis, work, columns)["Mcr"]
