"""Mcr by the three-factor formula of Annex I, with its tables as they are printed."""

from math import pi, sqrt

import numpy as np

K_VALUE = {1: 1.0, "0.7L": 0.7, "0.7R": 0.7, 0.5: 0.5}

# ψ: (C1,0, C1,1) for each kz in the order of K_VALUE.
END_MOMENT_C1 = {
    -1.0: ((2.555, 2.733), (1.921, 2.103), (1.921, 2.103), (2.223, 2.390)),
    -0.75: ((2.547, 2.852), (2.592, 2.770), (1.829, 2.027), (2.352, 2.606)),
    -0.5: ((2.331, 2.591), (3.078, 3.399), (1.711, 1.897), (2.230, 2.579)),
    -0.25: ((2.047, 2.207), (2.827, 3.322), (1.582, 1.748), (2.004, 2.341)),
    0.0: ((1.770, 1.847), (2.331, 2.683), (1.453, 1.592), (1.753, 2.027)),
    0.25: ((1.522, 1.551), (1.853, 2.059), (1.329, 1.467), (1.516, 1.730)),
    0.5: ((1.312, 1.320), (1.480, 1.616), (1.213, 1.317), (1.310, 1.482)),
    0.75: ((1.139, 1.141), (1.210, 1.313), (1.109, 1.201), (1.139, 1.285)),
    1.0: ((1.000, 1.000), (1.016, 1.100), (1.016, 1.100), (1.000, 1.127)),
}

# (load, kz, kw): C1,0, C1,1, then C2 and C3 for ψf = -1, -0.9…0.9 and +1.
TRANSVERSE = {
    ("uniform", 1, 1): (1.127, 1.132, (0.33, 0.459, 0.50), (0.93, 0.525, 0.38)),
    ("uniform", 1, 0.5): (1.128, 1.231, (0.33, 0.391, 0.50), (0.93, 0.806, 0.38)),
    ("uniform", 0.5, 1): (0.947, 0.997, (0.25, 0.407, 0.40), (0.84, 0.478, 0.44)),
    ("uniform", 0.5, 0.5): (0.947, 0.970, (0.25, 0.310, 0.40), (0.84, 0.674, 0.44)),
    ("point", 1, 1): (1.348, 1.363, (0.52, 0.553, 0.42), (1.00, 0.411, 0.31)),
    ("point", 1, 0.5): (1.349, 1.452, (0.52, 0.580, 0.42), (1.00, 0.666, 0.31)),
    ("point", 0.5, 1): (1.030, 1.087, (0.40, 0.449, 0.42), (0.80, 0.338, 0.31)),
    ("point", 0.5, 0.5): (1.031, 1.067, (0.40, 0.437, 0.42), (0.80, 0.516, 0.31)),
}


def across_flange_ratio(psi_f, at_minus_one, inner, at_plus_one):
    """The inner value up to |ψf| = 0.9, then a straight line to the value for a tee."""
    return float(np.interp(psi_f, [-1, -0.9, 0.9, 1], [at_minus_one, inner, inner, at_plus_one]))


def end_moment_c3(psi, psi_f):
    """C3 for kz = 1, linear between the rows."""
    f = min(max(psi_f, -0.9), 0.9)
    rows = {
        -1.0: (2.00, -f, -f, -2.00),
        -0.75: (2.00, 1, 0.55 - f, -1.45),
        -0.5: (1.85, 1, 1.3 - 1.2 * f, -0.70),
        -0.25: (1.65, 1, 0.85, 0.85),
        0.0: (1.47, 1, 1, 1),
        0.25: (1.29, 1, 1, 1),
        0.5: (1.15, 1, 1, 1),
        0.75: (1, 1, 1, 1),
        1.0: (1, 1, 1, 1),
    }
    column = [across_flange_ratio(psi_f, r[0], r[1] if f <= 0 else r[2], r[3]) for r in rows.values()]
    return float(np.interp(psi, list(rows), column))


def factors(load_case, psi, kz, kw, psi_f, kappa_wt):
    """C1, C2 and C3. kz and kw are keys of K_VALUE."""
    if load_case == "end_moments":
        pairs = [row[list(K_VALUE).index(kz)] for row in END_MOMENT_C1.values()]
        low, high = (float(np.interp(psi, list(END_MOMENT_C1), c)) for c in zip(*pairs, strict=True))
        C2, C3 = 0.0, end_moment_c3(psi, psi_f)
    else:
        low, high, *triples = TRANSVERSE[load_case, kz, kw]
        C2, C3 = (across_flange_ratio(psi_f, *triple) for triple in triples)
    return low + (high - low) * min(kappa_wt, 1), C2, C3


def three_factor_moment(L, Iz, It, Iw, C1, C2=0, C3=0, *, zg=0, zj=0, kz=1, kw=1, E=70e3, G=27e3):
    """Mcr from given factors; here kz and kw are numbers."""
    kappa_wt = pi / (kw * L) * sqrt(E * Iw / (G * It))
    D = (C2 * zg - C3 * zj) * pi / (kz * L) * sqrt(E * Iz / (G * It))
    return C1 / kz * (sqrt(1 + kappa_wt**2 + D**2) - D) * pi * sqrt(E * Iz * G * It) / L


def critical_moment(
    L, Iz, It, Iw, *, load_case="end_moments", psi=1, zg=0, zj=0, psi_f=0, kz=1, kw=1, E=70e3, G=27e3
):
    """Mcr straight from the tables, also where the eigenvalue solution shows them to be unsafe."""
    kappa_wt = pi / (K_VALUE[kw] * L) * sqrt(E * Iw / (G * It))
    C = factors(load_case, psi, kz, kw, psi_f, kappa_wt)
    return three_factor_moment(L, Iz, It, Iw, *C, zg=zg, zj=zj, kz=K_VALUE[kz], kw=K_VALUE[kw], E=E, G=G)
