"""Transverse bending of the bottom flanges of a hat section (TALAT 2301, example 10.1).

Half of the section is not symmetric, so its load q pushes the bottom flange sideways with k_h·q. The flange
is a beam on an elastic foundation, which is the web bending as a cantilever. That beam is solved exactly for
a line load on a simple span. Under a force, or on another support, it takes the lesser of two upper bounds:
its response with no foundation, and the most that it reaches on the foundation at any span.
"""

import math

import numpy as np

from kernels.runtime.compile import formula, kernel, step
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

FLANGE_IN = lanes("h b c tw tf E L q_design F_Ed support")
FLANGE_OUT = lanes(
    "k_h v_flange sigma_web sigma_flange_root sigma_flange_tip sigma_x",
    "I_flange foundation lambda_L M_flange v_web_alone sigma_web_alone sigma_x_top",
)

# By support: simple, cantilever, fixed, propped, two spans. With no foundation, the deflection over
# q·L⁴/(E·I) or F·L³/(E·I) and the moment over q·L² or F·L; then on it, the largest deflection over q/k or
# F·λ/k and the largest moment over q/λ² or F/λ.
_LINE_LOAD = np.array(
    [(5 / 384, 1 / 8, 1.14, 0.3), (1 / 8, 1 / 2, 1.27, 0.51), (1 / 384, 1 / 12, 1.09, 0.53)]
    + [(1 / 184, 1 / 8, 1.12, 0.55)] * 2
)
_FORCE = np.array(
    [(1 / 48, 1 / 4, 0.55, 0.35), (1 / 3, 1, 2.01, 0.73), (1 / 192, 1 / 8, 0.51, 0.28)]
    + [(1 / 107, 3 / 16, 0.51, 0.3)] * 2
)


@formula
def _response(a: float, span: float, moment: bool) -> float:
    """Deflection over q/k, or moment over q/λ², at a = λx on a span λL. Scaled against overflow."""
    b = span - a
    near, far, whole = math.exp(-a), math.exp(-b), math.exp(-span)
    denominator = 1 + whole * whole + 2 * whole * math.cos(span)
    if moment:
        return -(far * math.expm1(-2 * a) * math.sin(b) + near * math.expm1(-2 * b) * math.sin(a)) / (
            2 * denominator
        )
    return 1 - (far * (1 + near * near) * math.cos(b) + near * (1 + far * far) * math.cos(a)) / denominator


@step
def largest_response(span: float, moment: bool) -> float:
    """The peak is at midspan on a short span. On a longer one it is the first crest from the support."""
    if span < 0.5 and not moment:
        q = span**4  # the closed form cancels here
        numerator = q * (5 / 48 + q * (1 / 20160 - 1 / 322560) + q * q * (1 / 239500800 + 1 / 15328051200))
        return numerator / (math.cosh(span) + math.cos(span))
    if span <= math.pi:
        return _response(span / 2, span, moment)
    low, high = 0.0, min(span / 2, math.pi / 2 if moment else 1.5 * math.pi)
    golden = (math.sqrt(5) - 1) / 2
    kept = low + golden * (high - low)
    best = _response(kept, span, moment)
    for _ in range(36):
        trial = low + high - kept
        value = _response(trial, span, moment)
        if value > best:
            kept, trial, best = trial, kept, value
        low, high = (trial, high) if trial < kept else (low, trial)
    return best


@kernel
def flange_bending(feed: Feed, inputs: Records, results: Records) -> None:
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(min(LANES, feed.rows - start)):
            tw, tf, q = x.tw[i], x.tf[i], abs(x.q_design[i]) / 2
            hw, top, bu = x.h[i] - tf, (x.b[i] - tw) / 2, x.c[i] - tw / 2
            area = (top + bu) * tf + hw * tw
            z_gc = (top * tf + hw * tw / 2) * hw / area
            Iy = (top * tf + hw * tw / 3) * hw * hw - area * z_gc * z_gc
            Iyz = tf * (top * top * (hw - z_gc) + bu * bu * z_gc) / 2
            k_h = Iyz / (2 * Iy)
            # The flange acts with 0.27 of the web.
            y_u = bu * bu * tf / (2 * (bu * tf + 0.27 * hw * tw))
            I_flange = tf * bu * bu * (bu / 3 - y_u / 2)
            k = x.E[i] * tw**3 / (4 * hw**3)
            lambda_squared = math.sqrt(k / (4 * x.E[i] * I_flange))
            span = math.sqrt(lambda_squared) * x.L[i]
            support, force, L = int(x.support[i]) % len(_FORCE), abs(x.F_Ed[i]) / 2, x.L[i]
            line, point, wave = _LINE_LOAD[support], _FORCE[support], math.sqrt(lambda_squared)
            if support == 0:
                deflection, moment = largest_response(span, False), largest_response(span, True)
            else:
                deflection, moment = min(4 * line[0] * span**4, line[2]), min(line[1] * span**2, line[3])
            v = k_h / k * (q * deflection + force * wave * min(4 * point[0] * span**3, point[2]))
            M = k_h / lambda_squared * (q * moment + force * wave * min(point[1] * span, point[3]))
            v_alone, sigma_alone = k_h * q / k, 6 * k_h * q * hw / (tw * tw)
            out.k_h[i], out.v_flange[i], out.sigma_web[i] = k_h, v, 6 * k * v * hw / (tw * tw)
            out.sigma_flange_root[i], out.sigma_flange_tip[i] = M * y_u / I_flange, M * (bu - y_u) / I_flange
            gradient = (q * L * line[1] + force * point[1]) * L / Iy
            out.sigma_x[i], out.sigma_x_top[i] = gradient * z_gc, gradient * (hw - z_gc)
            out.I_flange[i], out.foundation[i], out.lambda_L[i], out.M_flange[i] = I_flange, k, span, M
            out.v_web_alone[i], out.sigma_web_alone[i] = v_alone, sigma_alone
        store(feed, start)
