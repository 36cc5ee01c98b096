"""The working values of beams: what their stages hand to each other and to the calculation sheet."""

from sweep.registry.column import Column, choice, demand, group, resistance

_CASES = {"c": "compression", "t": "tension"} | {
    f"{axis}_{sense[:3]}": f"a {sense} M{axis}" for axis in "yz" for sense in ("positive", "negative")
}


def _along(axis: str) -> tuple[Column, ...]:
    return (
        resistance(f"A_rule_{axis}", "mm2", f"clear area of the walls along {axis}", "A_{rule}", "6.2.6"),
        resistance(
            f"A_webs_{axis}", "mm2", f"area of the webs that span the section along {axis}", "A_{webs}"
        ),
        resistance(f"A_flow_{axis}", "mm2", f"shear area along {axis} by the elastic shear flow", "A_{flow}"),
        resistance(
            f"Av_haz_{axis}", "mm2", f"shear area along {axis}, with the HAZ", f"A_{{v,{axis}}}", "6.2.6"
        ),
        resistance(
            f"Av_buckling_{axis}", "mm2", f"shear area along {axis}, with buckling", "A_{v,b}", "6.5.5"
        ),
        demand(
            f"b_t_{axis}", "", f"equivalent b/t of the wall that carries most shear along {axis}", r"\beta_v"
        ),
        demand(f"thin_web_{axis}", "", f"share of the shear along {axis} that slender walls carry", "s"),
    )


WORKING = {
    **group(
        "shear",
        *_along("y"),
        *_along("z"),
        resistance("Wt_haz", "mm3", "torsion modulus with the HAZ", "W_{t,haz}", "6.2.7"),
        resistance("Wt_buckling", "mm3", "torsion modulus with buckling of the cells", "W_{t,b}", "6.2.7"),
        Column("is_i_or_channel", "", "the section is an I or a channel", kind="flag"),
        demand("V_throughout", "N", "shear force along z that is taken at every section"),
        demand("Vy_shear", "N", "shear force along y, with the loads' part", "V_{y,Ed}"),
        demand("shear_ratio", "", "the shear forces over their resistances", "v"),
        demand("torque_ratio", "", "the torque over its resistance", "t"),
    ),
    **group(
        "deflection",
        demand("q_service", "N/mm", "line load in service, with the member's own weight", "q_s"),
        Column("x_deepest", "", "place of the largest deflection, over L"),
        demand("M_ser", "Nmm", "largest moment in service", "M_{ser}"),
        demand("sigma_ser", "MPa", "largest compressive stress in service", r"\sigma_{gr}", "7.2.4"),
        resistance("I_ser_y", "mm4", "second moment about y in service", "I_{ser,y}", "7.2.4"),
        resistance("I_ser_z", "mm4", "second moment about z in service", "I_{ser,z}", "7.2.4"),
    ),
    **group(
        "flange",
        resistance("I_flange", "mm4", "lateral second moment of a bottom flange", "I_u"),
        resistance("foundation", "MPa", "stiffness of the web as the flange's foundation", "k"),
        Column("lambda_L", "", "the span, in waves of the flange on its foundation"),
        demand("M_flange", "Nmm", "largest lateral moment in a bottom flange", "M_u"),
        demand("v_web_alone", "mm", "lateral deflection, were the web alone", "v_0"),
        demand("sigma_web_alone", "MPa", "transverse stress, were the web alone"),
        demand("sigma_x_top", "MPa", "largest main bending stress at the top", r"\sigma_{x,top}"),
        resistance("f_flange", "MPa", "design strength at the corners of a hat", "f_d"),
        demand("edge_ratio", "", "stress in a bottom flange over the strength", "u_{flange}"),
        demand("corner_ratio", "", "stresses at a top corner over the strength", "u_{corner}", "6.2.1"),
        demand("lateral_ratio", "", "lateral stress at the root over the strength"),
        demand("sum_with_lateral", "", "the section's utilisation with the lateral stress on top", "u_{sum}"),
    ),
    **group(
        "bending with shear",
        *(
            demand(
                f"web_{axis}_{case}",
                "",
                f"share of the resistance to {action} in the shear area along {axis}",
            )
            for axis in "yz"
            for case, action in _CASES.items()
        ),
        Column("x_MV", "", "place of the section that loses most to shear, over L"),
        demand("v_MV", "", "shear force over V_T,Rd there", "v", "6.2.8"),
        demand("rho_MV", "", "share of its strength that the shear area loses there", r"\rho", "6.2.8"),
        resistance("left_n_MV", "", "share of the axial resistance that is left there", "r_N"),
        resistance("left_y_MV", "", "share of the resistance about y that is left there", "r_y"),
        resistance("left_z_MV", "", "share of the resistance about z that is left there", "r_z"),
        demand("n_MV", "", "axial force over the reduced resistance there", "n"),
        demand("my_MV", "", "moment about y over the reduced resistance there", "m_y"),
        demand("mz_MV", "", "moment about z over the reduced resistance there", "m_z"),
        demand("reduced_sum_MV", "", "the section's utilisation there", "u_{MV}", "6.2.10"),
    ),
    **group(
        "loads",
        demand("g_self", "N/mm", "the member's own weight", "g"),
        demand("q_design", "N/mm", "design line load, with the member's own weight", "q_d"),
        demand("M_end_0", "Nmm", "moment at the root, fixed end or middle support", "M_0"),
        demand("M_end_1", "Nmm", "moment at the other end", "M_1"),
        demand("M_parabola", "Nmm", "free moment of the line load at midspan", "M_q"),
        demand("M_triangle", "Nmm", "free moment of the force at midspan", "M_F"),
        Column("weld_place", "", "place of the cross weld, over L"),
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
