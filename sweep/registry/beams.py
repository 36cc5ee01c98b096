"""Beams under their loads: supports, shear, torsion, deflection and the flanges of a hat."""

from sweep.codes.supports import SUPPORTS
from sweep.registry.column import NOT_NEGATIVE, Column, choice, demand, group, positive, resistance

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
        "flange",
        demand("k_h", "", "lateral load on a bottom flange over the load on its web", "k_h"),
        demand("v_flange", "mm", "largest lateral deflection of a bottom flange", "v"),
        demand("sigma_web", "MPa", "largest transverse bending stress in a web", r"\sigma_{web}"),
        demand("sigma_flange_root", "MPa", "largest lateral bending stress at the root", r"\sigma_{root}"),
        demand("sigma_flange_tip", "MPa", "largest lateral bending stress at the tip", r"\sigma_{tip}"),
        demand("sigma_x", "MPa", "largest main bending stress in the bottom flanges", r"\sigma_x"),
    ),
}

WORKING = {
    **group(
        "loads",
        demand("g_self", "N/mm", "the member's own weight", "g"),
        demand("q_design", "N/mm", "design line load, with the member's own weight", "q_d"),
        demand("M_end_0", "Nmm", "moment at the root, fixed end or middle support", "M_0"),
        demand("M_end_1", "Nmm", "moment at the other end", "M_1"),
        demand("M_parabola", "Nmm", "free moment of the line load at midspan", "M_q"),
        demand("M_triangle", "Nmm", "free moment of the force at midspan", "M_F"),
        Column("My_least", "", "least moment along the member, over My_Ed"),
        Column("My_is_linear", "", "My runs straight between the ends of a span", kind="flag"),
        Column("My_at_weld", "", "moment at the cross weld, over My_Ed"),
    ),
    **group(
        "critical moment",
        Column("kappa_wt", "", "warping against torsional stiffness", r"\kappa_{wt}", "Annex I"),
        Column("zeta_g", "", "relative load height", r"\zeta_g", "Annex I"),
        Column("zeta_j", "", "relative monosymmetry", r"\zeta_j", "Annex I"),
        Column("C1_used", "", "factor of Mcr for the moment diagram", "C_1", "Annex I"),
        Column("C2_used", "", "factor of Mcr for the load height", "C_2", "Annex I"),
        Column("C3_used", "", "factor of Mcr for monosymmetry", "C_3", "Annex I"),
        resistance("Mcr_formula", "Nmm", "critical moment by the three factors", "M_{cr,table}", "Annex I"),
        choice("Mcr_method", "where Mcr comes from", ("factors", "limited", "eigenvalue")),
        resistance("Mcr_rigid_y", "Nmm", "critical moment about y of a rigid section", "M_{cr}", "Annex I"),
        resistance("Mcr_rigid_z", "Nmm", "critical moment about z of a rigid section", "M_{cr,z}", "Annex I"),
    ),
}
