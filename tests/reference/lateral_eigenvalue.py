"""Mcr of a simple span as the lowest eigenvalue of a beam finite element model. It uses no C factors.

The second variation of the energy, with lateral deflection v and twist φ both cubic in each element, is

    ∫ E·Iz·v''² + E·Iw·φ''² + G·It·φ'² + 2·M·v''·φ + 2·zj·M·φ'² - q·zg·φ² dx - P·zg·φ(L/2)²

The result converges from above.
"""

import numpy as np
from scipy.linalg import eigh

# Whether the left and the right end are fixed. The left end carries the larger moment.
FIXED_ENDS = {1: (False, False), "0.7L": (True, False), "0.7R": (False, True), 0.5: (True, True)}


def hermite(s, length):
    """The four cubic shape functions at the fraction s of an element, with their slopes and curvatures."""
    scale = np.array([1, length, 1, length])
    value = [1 - 3 * s**2 + 2 * s**3, s - 2 * s**2 + s**3, 3 * s**2 - 2 * s**3, s**3 - s**2]
    slope = [6 * s**2 - 6 * s, 1 - 4 * s + 3 * s**2, 6 * s - 6 * s**2, 3 * s**2 - 2 * s]
    curvature = [12 * s - 6, 6 * s - 4, 6 - 12 * s, 6 * s - 2]
    return scale * value, scale * slope / length, scale * curvature / length**2


def moment_shape(load_case, psi, x):
    """The moment at the fraction x of the span over the largest moment."""
    if load_case == "end_moments":
        return 1 - (1 - psi) * x
    if load_case == "uniform":
        return 4 * x * (1 - x)
    if load_case == "point":
        return 2 * min(x, 1 - x)
    raise ValueError(load_case)


def unit_span_matrices(load_case, psi, elements):
    """The integrals of v''², φ'², M·v''·φ, M·φ'² and q·φ² over a span of 1 whose largest moment is 1."""
    size = 2 * (elements + 1)
    bending, torsion, coupling, wagner, height = (np.zeros((size, size)) for _ in range(5))
    for point, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
        s, dx = (point + 1) / 2, weight / 2 / elements
        value, slope, curvature = hermite(s, 1 / elements)
        for element in range(elements):
            block = (slice(2 * element, 2 * element + 4),) * 2
            moment = moment_shape(load_case, psi, (element + s) / elements)
            bending[block] += dx * np.outer(curvature, curvature)
            torsion[block] += dx * np.outer(slope, slope)
            coupling[block] += dx * moment * np.outer(curvature, value)
            wagner[block] += dx * moment * np.outer(slope, slope)
            if load_case == "uniform":
                height[block] += dx * 8 * np.outer(value, value)
    if load_case == "point":
        height[elements, elements] = 4
    return bending, torsion, coupling, wagner, height


def free_unknowns(k, elements):
    left, right = FIXED_ENDS[k]
    held = {0, 2 * elements} | ({1} if left else set()) | ({2 * elements + 1} if right else set())
    return [index for index in range(2 * elements + 2) if index not in held]


def critical_moment(
    L, Iz, It, Iw, *, load_case="end_moments", psi=1, zg=0, zj=0, kz=1, kw=1, E=70e3, G=27e3, elements=24
):
    """The largest moment in the span at buckling. kz and kw are keys of FIXED_ENDS; `elements` is even."""
    bending, torsion, coupling, wagner, height = unit_span_matrices(load_case, psi, elements)
    v = free_unknowns(kz, elements)
    twist = free_unknowns(kw if Iw > 0 else 1, elements)  # without warping there is nothing to fix
    vv, vt, tt = np.ix_(v, v), np.ix_(v, twist), np.ix_(twist, twist)
    lever = np.sqrt(E * Iz / (G * It)) / L
    nothing = np.zeros((len(v), len(twist)))
    twisting = torsion + E * Iw / (G * It * L**2) * bending
    stiffness = np.block([[bending[vv], nothing], [nothing.T, twisting[tt]]])
    softening = lever * (zg * height - 2 * zj * wagner)
    geometric = np.block([[0 * bending[vv], coupling[vt]], [coupling[vt].T, softening[tt]]])
    largest = eigh(geometric, stiffness, eigvals_only=True)[-1]
    return float(np.sqrt(E * Iz * G * It) / L / largest)
