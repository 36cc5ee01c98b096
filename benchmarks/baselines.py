"""The member checks as a practised NumPy user would write them, for EN 1999-1-1:2007 and unwelded members.

Whatever depends on the section alone is worked out once a section. `race_numpy` finds the best block size.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from benchmarks.families import Table
from benchmarks.findings import Finding, Target, duration, figure
from benchmarks.timing import race

E, G, FO, GAMMA_M1 = 70_000.0, 27_000.0, 250.0, 1.1
MATERIAL = {"fo": FO, "fu": 290.0, "buckling_class": "A"}
FLEXURAL_CURVE, TORSIONAL_CURVE = (0.20, 0.10), (0.35, 0.4)
_BLOCK_ROWS = (2**13, 2**15, 2**17)

Array = NDArray[np.float64]


def _chi(square: Array, curve: tuple[float, float]) -> Array:
    """From the square of the slenderness."""
    alpha, lambda_0 = curve
    phi = np.sqrt(square)
    phi *= alpha / 2
    phi += 0.5 * square
    phi += (1 - alpha * lambda_0) / 2
    # Along the plateau the sum may fall below 1, but what is under the root stays positive above it.
    root = phi * phi
    root -= square
    phi += np.sqrt(np.maximum(root, 0, out=root), out=root)
    return np.reciprocal(np.maximum(phi, 1, out=phi), out=phi)


def buckling(section: Table, L: Array) -> Table:
    """For sections that are symmetric about y. Their constants are columns, and the lengths a row."""
    offset = (section["y_sc"] - section["y_gc"]) ** 2
    polar = (section["Iy"] + section["Iz"]) / section["A"] + offset
    squash, euler = section["A_eff"] * FO, np.pi**2 * E / (L * L)
    Ncr_T = G * section["It"] / polar + section["Iw"] / polar * euler
    if np.any(offset > 1e-6 * polar):
        Ncr_y, share = section["Iy"] * euler, 1 - offset / polar
        total = Ncr_y + Ncr_T
        Ncr_T = (total - np.sqrt(total * total - 4 * share * Ncr_y * Ncr_T)) * (0.5 / share)
    design, slender = squash / GAMMA_M1, 1 / euler
    y = _chi(squash / section["Iy"] * slender, FLEXURAL_CURVE) * design
    z = _chi(squash / section["Iz"] * slender, FLEXURAL_CURVE) * design
    T = _chi(squash / Ncr_T, TORSIONAL_CURVE) * design
    return {"N_b_y_Rd": y, "N_b_z_Rd": z, "N_b_T_Rd": T, "N_b_Rd": np.minimum(np.minimum(y, z), T)}


def buckling_as_written(section: Table, L: Array) -> Table:
    """The same resistances from the formulas as the standard prints them, broadcast over whole arrays."""

    def resistance(Ncr: Array, alpha: float, lambda_0: float) -> Array:
        slenderness = np.sqrt(section["A_eff"] * FO / Ncr)
        phi = 0.5 * (1 + alpha * (slenderness - lambda_0) + slenderness**2)
        chi = np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)
        return chi * section["A_eff"] * FO / GAMMA_M1

    offset = section["y_sc"] - section["y_gc"]
    polar = (section["Iy"] + section["Iz"]) / section["A"] + offset**2
    Ncr_y, Ncr_z = np.pi**2 * E * section["Iy"] / L**2, np.pi**2 * E * section["Iz"] / L**2
    Ncr_T = (G * section["It"] + np.pi**2 * E * section["Iw"] / L**2) / polar
    if np.any(offset**2 > 1e-6 * polar):
        share = 1 - offset**2 / polar
        Ncr_T = (Ncr_y + Ncr_T - np.sqrt((Ncr_y + Ncr_T) ** 2 - 4 * share * Ncr_y * Ncr_T)) / (2 * share)
    y, z = resistance(Ncr_y, *FLEXURAL_CURVE), resistance(Ncr_z, *FLEXURAL_CURVE)
    T = resistance(Ncr_T, *TORSIONAL_CURVE)
    return {"N_b_y_Rd": y, "N_b_z_Rd": z, "N_b_T_Rd": T, "N_b_Rd": np.minimum(np.minimum(y, z), T)}


def interaction(member: Table, N: Array, My: Array, Mz: Array) -> Table:
    """6.40, 6.41, 6.59, 6.60 and 6.63, for doubly symmetric open sections under a uniform moment."""
    alpha_y, alpha_z = np.minimum(member["alpha_y"], 1.25), np.minimum(member["alpha_z"], 1.25)
    xi_0, gamma_0 = np.clip(alpha_y**2, 1, 1.56), np.clip(alpha_z**2, 1, 1.56)
    eta_0 = np.clip((alpha_y * alpha_z) ** 2, 1, 2)
    xi_y, xi_z = np.maximum(xi_0 * member["chi_y"], 0.8), np.maximum(xi_0 * member["chi_z"], 0.8)
    eta_c = np.maximum(eta_0 * np.minimum(member["chi_z"], member["chi_T"]), 0.8)
    n, my, mz = N / member["N_c_Rd"], My / member["My_Rd"], Mz / member["Mz_Rd"]
    U_section = np.maximum(n**xi_0 + my, n**eta_0 + my**gamma_0 + mz**xi_0)
    n_y, n_z = N / member["N_b_y_Rd"], N / np.minimum(member["N_b_z_Rd"], member["N_b_T_Rd"])
    most = 10 * np.maximum(n_y, n_z)  # α counts up to 1.25, in full once n is a tenth of the moment's ratio
    my = my + (member["alpha_y"] / alpha_y - 1) * np.minimum(my, most)
    mz = mz + (member["alpha_z"] / alpha_z - 1) * np.minimum(mz, most)
    U_y, U_z = n_y**xi_y + my, n_z**eta_c + mz**xi_z
    U_LT = U_z + (my * (member["My_Rd"] / member["M_b_Rd"])) ** gamma_0
    U = np.maximum(np.maximum(U_section, U_y), U_LT)
    return {"U_section": U_section, "U_y": U_y, "U_z": U_z, "U_LT": U_LT, "U": U}


def in_blocks(formula: Callable[[Table], Table], sections: Table, step: int) -> Table:
    """`step` sections at a time, so that the temporary arrays stay in the processor's cache."""
    count = len(next(iter(sections.values())))
    results: Table = {}
    for start in range(0, count, step):
        block = formula({name: array[start : start + step] for name, array in sections.items()})
        results = results or {name: np.empty((count, array.shape[1])) for name, array in block.items()}
        for name, array in block.items():
            results[name][start : start + step] = array
    return results


def race_numpy(
    ours: Mapping[str, Callable[[], Any]],
    formula: Callable[[Table], Table],
    sections: Table,
    per_section: int,
    target: Target | None,
    quick: bool,
) -> list[Finding]:
    """By processor time, against the best of whole arrays and several sizes of block."""
    rows = len(next(iter(sections.values()))) * per_section
    blocked = [partial(in_blocks, formula, sections, max(size // per_section, 1)) for size in _BLOCK_ROWS]
    times = race(*ours.values(), partial(formula, sections), *blocked, quick=quick, rounds=5)
    seconds = [time.each(rows).cpu for time in times]
    whole, best = seconds[len(ours)], min(seconds[len(ours) :])
    return [
        Finding(
            work,
            "tuned NumPy",
            best / own,
            target=target,
            detail=f"{duration(own)} against {duration(best)} a row; {figure(whole / own)}x on whole arrays",
        )
        for work, own in zip(ours, seconds, strict=False)
    ]
