"""Beams under their loads: supports, shear, torsion, deflection and the flanges of a hat."""

from sweep.registry.column import Column, group

INPUTS: dict[str, Column] = {}

RESULTS = {
    **group(
        "flange",
        Column("k_h", "", "lateral load on a bottom flange over the load on its web", "k_h"),
        Column("v_flange", "mm", "largest lateral deflection of a bottom flange", "v"),
        Column("sigma_web", "MPa", "largest transverse bending stress in a web", r"\sigma_{web}"),
        Column("sigma_flange_root", "MPa", "largest lateral bending stress at the root", r"\sigma_{root}"),
        Column("sigma_flange_tip", "MPa", "largest lateral bending stress at the tip", r"\sigma_{tip}"),
        Column("sigma_x", "MPa", "main bending stress in the bottom flanges at midspan", r"\sigma_x"),
    ),
}

WORKING: dict[str, Column] = {}
