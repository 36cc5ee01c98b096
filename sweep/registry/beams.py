"""Beams under their loads: supports, shear, torsion, deflection and the flanges of a hat."""

from sweep.codes.supports import SUPPORTS
from sweep.registry.beams_working import WORKING
from sweep.registry.column import (
    NOT_NEGATIVE,
    Column,
    choice,
    demand,
    group,
    positive,
    resistance,
    utilisation,
)

__all__ = ["INPUTS", "RESULTS", "WORKING"]

INPUTS = {
    **group(
        "loading",
        choice("support", "how the beam is held; two_span has two loaded spans of L", SUPPORTS, "simple"),
    ),
    **group(
        "actions",
        Column("q_Ed", "N/mm", "design line load; positive acts along -z", "q_{Ed}", default=0.0),
        Column("F_Ed", "N", "design force at midspan, or at the tip of a cantilever", "F_{Ed}", default=0.0),
        Column(
            "self_weight",
            "",
            "partial factor on the member's own weight; if above 0 it counts once in service",
            r"\gamma_G",
            default=0.0,
            allowed=NOT_NEGATIVE,
        ),
        Column("Vy_Ed", "N", "shear force along y", "V_{y,Ed}", default=0.0),
        Column("Vz_Ed", "N", "shear force along z; from the loads or My_Ed if not given", "V_{z,Ed}"),
        Column("T_Ed", "Nmm", "torque", "T_{Ed}", default=0.0),
        Column("q_ser", "N/mm", "line load in service", "q_{ser}", default=0.0),
        Column("F_ser", "N", "force in service, where F_Ed acts", "F_{ser}", default=0.0),
        positive("w_limit", "mm", "allowed deflection, such as L/200", "w_{lim}"),
    ),
}

RESULTS = {
    **group(
        "loads",
        demand("M_max", "Nmm", "largest magnitude of My along the member", "M_{max}"),
        demand("V_max", "N", "largest magnitude of Vz along the member", "V_{max}"),
    ),
    **group(
        "shear",
        resistance("Vy_Rd", "N", "resistance to shear along y", "V_{y,Rd}", "6.2.6"),
        resistance("Vz_Rd", "N", "resistance to shear along z", "V_{z,Rd}", "6.2.6"),
        resistance("T_Rd", "Nmm", "resistance to uniform torsion", "T_{Rd}", "6.2.7"),
        utilisation("U_shear", "shear", "shear and torsion", "U_{shear}", "6.2.6"),
    ),
    **group(
        "bending with shear",
        utilisation("U_MV", "bending_with_shear", "the section, with shear and torsion", "U_{MV}", "6.2.8"),
    ),
    **group(
        "deflection",
        demand("w_max", "mm", "largest deflection in service, along the drawn z", "w_{max}", "7.2.4"),
        utilisation("U_deflection", "deflection", "deflection", "U_{deflection}", "7.2.4"),
    ),
    **group(
        "flange",
        demand("k_h", "", "lateral load on a bottom flange over the load on its web", "k_h"),
        demand("v_flange", "mm", "largest lateral deflection of a bottom flange", "v"),
        demand("sigma_web", "MPa", "largest transverse bending stress in a web", r"\sigma_{web}"),
        demand("sigma_flange_root", "MPa", "largest lateral bending stress at the root", r"\sigma_{root}"),
        demand("sigma_flange_tip", "MPa", "largest lateral bending stress at the tip", r"\sigma_{tip}"),
        demand("sigma_x", "MPa", "largest main bending stress in the bottom flanges", r"\sigma_x"),
        utilisation("U_flange", "flange", "stresses in the flanges of a hat", "U_{flange}", "6.2.1"),
    ),
}
