"""The working values of the resistances and of the checks of columns, beams and beam-columns.

A name that ends in 0 is of the member without its cross weld, and one that ends in `_weld` is at that weld.
"""

from sweep.registry.column import Column, demand, group, resistance


def _flag(name: str, meaning: str) -> Column:
    return Column(name, "", meaning, kind="flag")


def _twice(column: Column) -> list[Column]:
    """The value without the cross weld, and at it."""
    return [
        column._replace(
            name=column.name + end,
            meaning=f"{column.meaning}, {where} the cross weld",
            symbol=column.symbol.replace("}", f",{index}}}"),
        )
        for end, where, index in (("0", "without", "0"), ("_weld", "at", "haz"))
    ]


def _of_axis(a: str) -> tuple[Column, ...]:
    M_Rd = f"resistance in bending about {a}"
    return (
        demand(f"M{a}_p", "Nmm", f"largest moment about the principal {a}, with its sign"),
        Column(f"sense_{a}", "", "the sign of that moment; 1 if there is none"),
        demand(f"reversal_{a}", "", "the largest moment of the other sense, over that moment"),
        Column(f"asymmetry_{a}", "", f"how far the section is from its mirror image in the principal {a}"),
        resistance(f"Wel_p_{a}", "mm3", f"least elastic modulus about the principal {a}"),
        resistance(
            f"Wpl_skew_{a}", "mm3", "plastic modulus with a tilted neutral axis; infinite if mirrored"
        ),
        *(
            resistance(f"{name}_{a}{sense}", "Nmm", f"{M_Rd} in a fixed sense{less}")
            for sense in "+-"
            for name, less in (
                ("M_Rd", ""),
                ("M_Rd0", ", no cross weld"),
                ("M_Rd_parts", ", by its parts alone"),
            )
        ),
        resistance(f"M{a}_Rd0", "Nmm", f"{M_Rd}, without the cross weld", f"M_{{{a},Rd,0}}"),
        resistance(f"M{a}_Rd_parts", "Nmm", f"{M_Rd}, without distortion or the cross weld"),
        *(resistance(f"M{a}_Rd{n}_opposite", "Nmm", f"{M_Rd}, in the other sense") for n in ("", "0")),
        *(
            resistance(f"M{a}_Rd{n}_both", "Nmm", f"{M_Rd}, for a moment that changes sign")
            for n in ("", "0")
        ),
        Column(f"class_{a}_opposite", "", "class in the other sense", kind="integer"),
        demand(f"slender_LT_{a}", "", "share of the curve for classes 3 and 4 in that of the beam"),
        resistance(f"M{a}_Rd_LT", "Nmm", f"{M_Rd} from which lateral-torsional buckling starts"),
        resistance(f"M{a}_Rd_limit", "Nmm", f"{M_Rd} with a shape factor of 1.25"),
        resistance(f"retained_LT_{a}", "", "share of the critical moment that distortion leaves"),
        resistance(f"euler_{a}", "Nmm2", f"π²·E·I about {a}"),
        Column(f"couple_{a}", "", f"({a}s/is)², by which flexure about {a} couples with twist"),
        Column(f"coupling_{a}", "", "how far that flexure counts in the torsional mode, from 0 to 1"),
        demand(f"slender_{a}", "1/mm", f"slenderness in flexure about {a}, over the buckling length"),
        resistance(f"kappa_{a}", "", "allowance for longitudinal welds"),
        resistance(f"alpha_{a}_exponent", "", "shape factor in the exponents: the lesser of the two senses"),
        Column(f"major_{a}", "", f"how far {a} is the major axis, from 0 to 1"),
        resistance(f"xi_{a}", "", f"ξ0 for buckling about {a}; about a minor axis the lesser of ξ0 and γ0"),
        Column(f"share_6_60_{a}", "", f"share of equation 6.60 in U_{a}"),
        Column(f"share_6_63_{a}", "", f"share in U_LT of equation 6.63 with {a} as the major axis"),
        *(
            resistance(f"{name}_{a}c{at}", "", f"exponent of 6.61 for buckling about {a}")
            for name in ("xi", "eta")
            for at in ("", "_weld")
        ),
    )


def _of_mode(mode: str) -> tuple[Column, ...]:
    return (
        *_twice(
            resistance(f"N_b_{mode}_Rd", "N", f"buckling resistance in mode {mode}", f"N_{{b,{mode},Rd}}")
        ),
        resistance(f"chi_{mode}_weld", "", "reduction factor at the cross weld"),
        resistance(f"omega_{mode}", "", "ωx at the cross weld"),
        resistance(f"k1_factor_{mode}", "", "allowance for asymmetry (ENV)"),
        _flag(f"wave_{mode}", "the buckle is one half sine over the member"),
    )


def _of_check(check: str) -> tuple[Column, ...]:
    branches = (
        Column(f"place_{check}", "", f"x/L of the worst section for U_{check}"),
        Column(
            f"mode_{check}", "", "the column's mode that counts there", kind="choice", choices=("y", "z", "T")
        ),
        Column(
            f"bound_{check}",
            "",
            "what gives the load factor",
            kind="choice",
            choices=("sum", "moment", "elastic"),
        ),
    )
    outcomes = (
        demand(f"U_{check}", "", "the utilisation", f"U_{{{check}}}"),
        resistance(f"load_factor_{check}", "", "its load factor"),
    )
    return (
        *branches,
        *(each for column in (*branches, *outcomes) for each in _twice(column)),
        _flag(f"at_weld_{check}", "the cross weld gives the load factor"),
    )


WORKING = group(
    "members",
    *(column for axis in "yz" for column in _of_axis(axis)),
    *(column for mode in "yzT" for column in _of_mode(mode)),
    *(column for check in ("y", "z", "LT") for column in _of_check(check)),
    Column("psi_y", "", "smaller end moment about the principal y over the larger; 1 if it is not straight"),
    demand("My_p_weld", "Nmm", "moment about the principal y at the cross weld"),
    resistance("N_c_Rd0", "N", "resistance in compression, without the cross weld", "N_{c,Rd,0}"),
    resistance("N_c_Rd_parts", "N", "resistance in compression, without distortion or the cross weld"),
    Column("i_s", "mm", "polar radius of gyration about the shear centre"),
    resistance("euler_T", "Nmm2", "π²·E·Iw/is²"),
    resistance("twist", "N", "G·It/is²"),
    resistance("squash_T", "N", "fo times the area of the torsional mode"),
    resistance("design", "N", "fo/γM1 times the area of the flexural modes"),
    resistance("design_T", "N", "fo/γM1 times the area of the torsional mode"),
    resistance("N_b_max0", "N", "the most that a column of any length carries, without the cross weld"),
    resistance("N_b_max", "N", "the most that a column of any length carries"),
    *(demand(f"alpha_{curve}", "", "imperfection factor, flexural (F) or torsional (T)") for curve in "FT"),
    *(resistance(f"lambda_0_{curve}", "", "end of that curve's plateau") for curve in "FT"),
    _flag("wave_LT", "the lateral buckle is one half sine over the member"),
    resistance("Mcr_z", "Nmm", "critical moment about z", "M_{cr,z}"),
    demand("lambda_LT_z", "", "relative slenderness, lateral-torsional under Mz_Ed"),
    resistance("chi_LT_z", "", "reduction factor, lateral-torsional under Mz_Ed"),
    *(resistance(f"chi_LT{z}_weld", "", "that factor at the cross weld") for z in ("", "_z")),
    *(resistance(f"omega_LT{z}", "", "ωxLT at the cross weld") for z in ("", "_z")),
    *_twice(resistance("M_b_Rd", "Nmm", "resistance of the beam", "M_{b,Rd}")),
    *_twice(resistance("M_b_z_Rd", "Nmm", "resistance of the beam about z", "M_{b,z,Rd}")),
    Column("hollow", "", "how far the section is a hollow one, from 0 to 1"),
    *(
        Column(f"share_{name}", "", "share of the formula in U_section")
        for name in ("6_41", "6_43", "linear")
    ),
    Column("share_own", "", "share in U_LT of the project's own formula"),
    *(resistance(name, "", "exponent of 6.42 or 6.43") for name in ("xi_0", "gamma_0", "eta_0", "psi_0")),
    Column("to_linear", "", "share that the linear formula gains, to keep within the plastic surface"),
    *(resistance(f"psi_c{at}", "", "exponent of 6.62") for at in ("", "_weld")),
    demand(
        "elastic_ratio", "", "γM1 times the actions, over those that together buckle the member elastically"
    ),
    *_twice(demand("U_section", "", "the utilisation of the section", "U_{section}")),
    _flag("at_weld_section", "the cross weld gives the load factor of the section"),
)
