"""The section check along the member, with what shear and torsion leave of the resistances (6.2.8, 6.2.10).

The sums are those of `section_check`. A section at which nothing is lost is left to the plain check, whose
results come in as `U_section` and `load_factor_section`.
"""

import math

from kernels.eurocode9.section_check import SCOPE, section_sum
from kernels.eurocode9.shear import strength_left_by_torsion, strength_lost_to_shear, torsion_factor
from kernels.mechanics.moments import TINY
from kernels.mechanics.roots import MOST_TRIALS, SEARCH, begin, narrow
from kernels.mechanics.statics import DIAGRAM, crest, diagram_of, moment_at, slope_at
from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Record, Records, clamp, force_store, lanes, load, pick, store

# Compression, tension, and bending about y and z in the positive and the negative sense.
CASES = ("c", "t", "y_pos", "y_neg", "z_pos", "z_neg")
# The sections from `x_from` to `x_to` are checked. With M from the diagram, My = My_fixed + to_y·M and so for
# Mz; Vz = max(Vz_fixed, |dM/dx|·per_length), and Vy = Vy_fixed + spill·Vz. `added` goes on top of the sum.
# `Rd_*` is a resistance, and `web_y_*` and `web_z_*` are the shares of it that lie in each shear area.
ALONG_IN = lanes(
    "x_from x_to N_Ed My_fixed Mz_fixed to_y to_z Vy_fixed Vz_fixed per_length spill T_Ed added",
    DIAGRAM,
    "Vy_Rd Vz_Rd T_Rd is_i_or_channel thin_web_y thin_web_z U_section load_factor_section",
    *(f"Rd_{case} web_y_{case} web_z_{case}" for case in CASES),
    SCOPE,
)
# Of the worst section: its place, V_Ed/V_T,Rd, the shear area's loss, the shares left and the ratios.
ALONG_OUT = lanes("U load_factor", "x v rho left_n left_y left_z n my mz reduced_sum")
STATION = lanes("x half torque of_y v rho left_n left_y left_z n my mz value")
SUM = lanes("factor value")
WORK = lanes(SEARCH)

LEAST_LEFT = 0.02  # keeps the sum finite in a member that has failed in shear or torsion
_STEPS = 8  # in each half of the span


@step
def _place(x: Record, number: int, s: Record) -> None:
    """Each half has its crest, and then evenly spaced sections with both of its ends."""
    half, step = (1.0, number) if number < _STEPS + 2 else (-1.0, number - _STEPS - 2)
    for i in range(LANES):
        even = (1 - half) / 4 + (step - 1) / (2 * _STEPS)
        place = clamp(pick(step == 0, crest(diagram_of(x, i), half), even), x.x_from[i], x.x_to[i])
        s.x[i], s.half[i] = place, 1.0 if place < 0.5 else -1.0 if place > 0.5 else half


@formula
def _left(twisted: float, lost_y: float, web_y: float, lost_z: float, web_z: float) -> float:
    return max(twisted * (1 - lost_y * web_y - lost_z * web_z), LEAST_LEFT)


@step
def _shear_ratios(x: Record, factors: Record, is_between: bool, s: Record) -> int:
    """Counts the lanes that need this section. If it `is_between` ends and crests, only shear makes it so."""
    needed = 0
    for i in range(LANES):
        Vz = max(x.Vz_fixed[i], abs(slope_at(diagram_of(x, i), s.x[i], s.half[i])) * x.per_length[i])
        vy, vz = (x.Vy_fixed[i] + x.spill[i] * Vz) / x.Vy_Rd[i], Vz / x.Vz_Rd[i]
        square, torque = vy * vy + vz * vz, factors[i] * abs(x.T_Ed[i]) / x.T_Rd[i]
        s.v[i] = factors[i] * math.sqrt(square) / (torsion_factor(torque, x.is_i_or_channel[i] > 0) + 1e-100)
        s.torque[i], s.of_y[i] = torque, vy * vy / (square + TINY)
        needed += (s.v[i] > 0.5) | ((not is_between) & (torque + x.added[i] > 0))
    return needed


@step
def _ratios(x: Record, factors: Record, s: Record) -> None:
    for i in range(LANES):
        torque, of_y = s.torque[i], s.of_y[i]
        twisted = strength_left_by_torsion(torque)
        y = of_y * strength_lost_to_shear(s.v[i], x.thin_web_y[i])
        z = (1 - of_y) * strength_lost_to_shear(s.v[i], x.thin_web_z[i])
        M, N = moment_at(diagram_of(x, i), s.x[i]), x.N_Ed[i]
        My, Mz = x.My_fixed[i] + x.to_y[i] * M, x.Mz_fixed[i] + x.to_z[i] * M
        pushed, up, right = N > 0, My > 0, Mz > 0
        left_n = _left(
            twisted, y, pick(pushed, x.web_y_c[i], x.web_y_t[i]), z, pick(pushed, x.web_z_c[i], x.web_z_t[i])
        )
        left_y = _left(
            twisted,
            y,
            pick(up, x.web_y_y_pos[i], x.web_y_y_neg[i]),
            z,
            pick(up, x.web_z_y_pos[i], x.web_z_y_neg[i]),
        )
        left_z = _left(
            twisted,
            y,
            pick(right, x.web_y_z_pos[i], x.web_y_z_neg[i]),
            z,
            pick(right, x.web_z_z_pos[i], x.web_z_z_neg[i]),
        )
        factor = pick((s.v[i] > 0.5) | (torque + x.added[i] > 0), factors[i], 0.0)
        s.n[i] = factor * abs(N) / (left_n * pick(pushed, x.Rd_c[i], x.Rd_t[i]))
        s.my[i] = factor * abs(My) / (left_y * pick(up, x.Rd_y_pos[i], x.Rd_y_neg[i]))
        s.mz[i] = factor * abs(Mz) / (left_z * pick(right, x.Rd_z_pos[i], x.Rd_z_neg[i]))
        s.rho[i], s.left_n[i], s.left_y[i], s.left_z[i], s.value[i] = y + z, left_n, left_y, left_z, s.my[i]


@step
def _keep_worse(s: Record, worst: Record) -> None:
    for i in range(LANES):
        worse = s.value[i] > worst.value[i]
        worst.x[i], worst.v[i] = (
            force_store(pick(worse, s.x[i], worst.x[i])),
            force_store(pick(worse, s.v[i], worst.v[i])),
        )
        worst.rho[i] = force_store(pick(worse, s.rho[i], worst.rho[i]))
        worst.left_n[i] = force_store(pick(worse, s.left_n[i], worst.left_n[i]))
        worst.left_y[i] = force_store(pick(worse, s.left_y[i], worst.left_y[i]))
        worst.left_z[i] = force_store(pick(worse, s.left_z[i], worst.left_z[i]))
        worst.n[i] = force_store(pick(worse, s.n[i], worst.n[i]))
        worst.my[i] = force_store(pick(worse, s.my[i], worst.my[i]))
        worst.mz[i] = force_store(pick(worse, s.mz[i], worst.mz[i]))
        worst.value[i] = force_store(pick(worse, s.value[i], worst.value[i]))


@step
def _add_up(x: Record, t: Record, s: Record) -> None:
    section_sum(x, s, t)
    for i in range(LANES):
        s.value[i] = t.value[i]


@step
def _worst_section(x: Record, factors: Record, sections: int, s: Record, t: Record, worst: Record) -> int:
    """`sections` has a bit for each one to check. Gives those of them that fail in any lane.

    Under My alone the largest ratio has the largest sum, which spares the powers at the other sections.
    """
    combined = curved = found = failing = 0
    for i in range(LANES):
        combined += (x.N_Ed[i] != 0) | (x.Mz_fixed[i] != 0) | (x.to_z[i] != 0)
        curved += (x.M_parabola[i] != 0) | (x.M_triangle[i] != 0)
        worst.x[i] = worst.v[i] = worst.rho[i] = worst.n[i] = worst.my[i] = worst.mz[i] = worst.value[i] = 0.0
        worst.left_n[i] = worst.left_y[i] = worst.left_z[i] = t.factor[i] = 1.0
    for number in range(2 * _STEPS + 4):
        if not (sections >> number) & 1 or (not curved and number not in (1, 2 * _STEPS + 3)):
            continue
        _place(x, number, s)
        if _shear_ratios(x, factors, 1 < number % (_STEPS + 2) <= _STEPS, s):
            _ratios(x, factors, s)
            if combined:
                _add_up(x, t, s)
            _keep_worse(s, worst)
            found, over = found + 1, 0
            for i in range(LANES):
                over += s.value[i] + factors[i] * x.added[i] > 1
            failing |= int(over > 0) << number
    if found and not combined:
        _add_up(x, t, worst)
    return failing


@step
def _report(x: Record, worst: Record, w: Record, out: Record) -> None:
    for i in range(LANES):
        out.x[i], out.v[i], out.rho[i] = worst.x[i], worst.v[i], worst.rho[i]
        out.left_n[i], out.left_y[i], out.left_z[i] = worst.left_n[i], worst.left_y[i], worst.left_z[i]
        out.n[i], out.my[i], out.mz[i], out.reduced_sum[i] = (
            worst.n[i],
            worst.my[i],
            worst.mz[i],
            worst.value[i],
        )
        unknown = 0 * (x.U_section[i] + x.Vy_Rd[i] + x.Vz_Rd[i] + x.T_Rd[i] + x.added[i])  # NaN stays NaN
        out.U[i] = max(x.U_section[i], worst.value[i] + x.added[i]) + unknown
        begin(w, i, x.load_factor_section[i], x.load_factor_section[i])


@kernel
def bending_with_shear(
    feed: Feed,
    inputs: Records,
    stations: Records,
    sums: Records,
    work: Records,
    with_load_factor: bool,
    results: Records,
) -> None:
    x, s, worst, w, out = inputs[0], stations[0], stations[1], work[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        w.trial.fill(1.0)
        sections = -1
        for trial in range(MOST_TRIALS if with_load_factor else 1):
            failing = _worst_section(x, w.trial, sections, s, sums[0], worst)
            if trial == 1:  # no later trial is larger, so a section that holds now always will
                sections = failing
            if trial == 0:
                _report(x, worst, w, out)
                continue
            for i in range(LANES):
                plain = w.trial[i] / x.load_factor_section[i]  # stands in where nothing is lost
                w.value[i] = 1 - 1 / max(worst.value[i] + w.trial[i] * x.added[i], plain)
            if not narrow(w, 1e-12):
                break
        for i in range(LANES):
            out.load_factor[i] = w.trial[i] + 0 * out.U[i]
        store(feed, start)
