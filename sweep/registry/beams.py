"""Beams under their loads: supports, shear, torsion, deflection and the flanges of a hat."""

from sweep.registry.column import Column, demand, group

INPUTS: dict[str, Column] = {}

RESULTS = {
    **group(
        "flange",
        demand("k_h", "", "lateral load on a bottom flange over the load on its web", "k_h"),
        demand("v_flange", "mm", "largest lateral deflection of a bottom flange", "v"),
        demand("sigma_web", "MPa", "largest transverse bending stress in a web", r"\sigma_{web}"),
        demand("sigma_flange_root", "MPa", "largest lateral bending stress at the root", r"\sigma_{root}"),
        demand("sigma_flange_tip", "MPa", "largest lateral bending stress at the tip", r"\sigma_{tip}"),
        demand("sigma_x", "MPa", "main bending stress in the bottom flanges at midspan", r"\sigma_x"),
    ),
}

WORKING: dict[str, Column] = {}
