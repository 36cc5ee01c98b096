"""Propped I-beams under own weight, a line load and a force, on one core, against NumPy.

`sweep.evaluate` starts from the dimensions and takes any support and section. NumPy is given the section's
constants, and is written for this support and a stocky I alone. It finds Mcr by Ritz's method with the fewest
sine waves that agree to 0.5 %, in one batched call of LAPACK. The other results agree to six figures.
The eigenvalue is most of the work on both sides, so a second row leaves it out.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import sweep
from benchmarks import baselines
from benchmarks.baselines import FO, GAMMA_M1, MATERIAL, E, G
from benchmarks.families import Table
from benchmarks.findings import Finding, at_least, check_agreement
from benchmarks.topics.buckling import dimensions

_CHECKS = {"M_max": 1e-9, "V_max": 1e-9, "U_shear": 1e-9, "U_MV": 1e-6, "w_max": 1e-6, "U_deflection": 1e-6}
_CONSTANTS = [
    "mass",
    "Iy",
    "Iz",
    "It",
    "Iw",
    "Ieff_y",
    "Wel_y",
    "My_Rd",
    "Vz_Rd",
    "h",
    "b",
    "tw",
    "tf",
]
_CASES, _HEIGHT, _WAVES = 250, 50.0, 4


def _diagram(section: Table, L: Any, q: Any, F: Any) -> tuple[Any, Any, Any]:
    """The moment at the fixed end, and the free moments of the two loads."""
    q = q + 9.81e-3 * section["mass"]
    return -(q * L * L / 8 + 3 * F * L / 16), q * L * L / 8, F * L / 4


def checks(section: Table, L: Any, q: Any, F: Any) -> Table:
    """For an I-section in class 1 or 2 with a stocky web. The sections along it are the kernel's."""
    end, parabola, triangle = _diagram(section, L, q, F)
    web = section["tw"] * (section["h"] - 2 * section["tf"]) ** 2 / 4 * FO / GAMMA_M1
    M_max = V_max = ratio = np.zeros(())
    for half, first in ((1, 0.0), (-1, 0.5)):
        crest = np.clip(0.5 + (2 * half * triangle - end) / (8 * parabola), first, first + 0.5)
        for x in (crest, *np.linspace(first, first + 0.5, 9)):
            M = np.abs(end * (1 - x) + 4 * parabola * x * (1 - x) + 2 * triangle * np.minimum(x, 1 - x))
            V = np.abs(parabola * (4 - 8 * x) + 2 * half * triangle - end) / L
            rho = np.clip(2 * V / section["Vz_Rd"] - 1, 0, 1) ** 2
            M_max, V_max = np.maximum(M_max, M), np.maximum(V_max, V)
            ratio = np.maximum(ratio, M / (section["My_Rd"] - rho * web))
    x = np.full_like(end, 0.57)  # both loads act downward, so the deepest place is in the second half
    for _ in range(4):
        turn = end * (2 - 6 * x + 3 * x * x) / 6 + parabola * (1 - 6 * x * x + 4 * x**3) / 3
        turn -= triangle * (0.25 - (1 - x) ** 2)
        x = x + turn / ((end + 4 * parabola * x + 2 * triangle) * (1 - x))
    sag = (1 - x) * (end * x * (2 - x) / 6 + triangle * (0.25 - (1 - x) ** 2 / 3))
    sag += parabola * x * (1 - 2 * x * x + x**3) / 3
    stress = np.minimum(M_max / section["Wel_y"] / FO, 1)
    w_max = sag * L * L / (E * (section["Iy"] - stress * (section["Iy"] - section["Ieff_y"])))
    results = M_max, V_max, V_max / section["Vz_Rd"], ratio, w_max, w_max / (L / 200)
    return dict(zip(_CHECKS, results, strict=True))


def critical_moments(section: Table, L: Any, q: Any, F: Any) -> Table:
    x, waves = (np.arange(200) + 0.5) / 200, np.pi * np.arange(1, _WAVES + 1)
    shapes, middle = np.sin(np.outer(waves, x)), np.sin(waves / 2)
    end, parabola, triangle = _diagram(section, L, q, F)
    parts = zip((end, parabola, triangle), (1 - x, 4 * x * (1 - x), 2 * np.minimum(x, 1 - x)), strict=True)
    coupling = sum(size[..., None, None] * (shapes * part @ shapes.T / 100) for size, part in parts)
    height = _HEIGHT * (
        q[..., None, None] * np.eye(_WAVES) + 2 * (F / L)[..., None, None] * np.outer(middle, middle)
    )
    k = (waves / L[..., None]) ** 2
    scale = 1 / np.sqrt(k * (G * section["It"][..., None] + k * E * section["Iw"][..., None]))
    matrix = np.zeros((*scale.shape[:-1], 2 * _WAVES, 2 * _WAVES))
    matrix[..., _WAVES:, :_WAVES] = coupling * scale[..., None] / np.sqrt(E * section["Iz"])[..., None, None]
    matrix[..., _WAVES:, _WAVES:] = height * scale[..., None] * scale[..., None, :]
    return {"Mcr": np.abs(end) / np.linalg.eigvalsh(matrix)[..., -1]}


def everything(section: Table, L: Any, q: Any, F: Any) -> Table:
    return checks(section, L, q, F) | critical_moments(section, L, q, F)


def measure(quick: bool) -> Iterator[Finding]:
    random = np.random.default_rng(0)
    L, q, F = random.uniform(0.1, 1, (3, 1, _CASES)) * [[[5000]], [[40]], [[6e4]]]
    loads = {"L": L, "q_Ed": q, "F_Ed": F, "q_ser": q, "F_ser": F, "w_limit": L / 200, "zg": _HEIGHT}
    loads["self_weight"] = 1.0
    for what, count, formula, tolerances, target in (
        ("statics, shear, deflection and Mcr", 400, everything, _CHECKS | {"Mcr": 5e-3}, at_least(3)),
        ("the same without Mcr,", 2000, checks, _CHECKS, None),
    ):
        sizes = dimensions(4 if quick else count)
        sizes |= {"tw": sizes["h"] / 25, "tf": sizes["b"] / 8, "r": np.zeros(())}
        options = {"strips": "never", "exponents": "simple"}
        beams: dict[str, Any] = sizes | MATERIAL | {"support": "propped", "options": options}
        frame = sweep.evaluate("i", columns=_CONSTANTS, **beams)
        section = {name: frame[name].to_numpy()[:, None] for name in _CONSTANTS}
        ours = partial(sweep.evaluate, "i", columns=list(tolerances), workers=1, **beams, **loads)
        theirs = partial(formula, L=L, q=q, F=F)
        check_agreement(ours(), theirs(section), tolerances)
        work = f"{what} of {len(frame):,} propped beams under {_CASES} loadings, one core"
        (finding,) = baselines.race_numpy({work: ours}, theirs, section, _CASES, at_least(3), quick)
        yield finding._replace(target=target)
