"""Lengths and actions, resistances, and the checks of columns, beams and beam-columns."""

from sweep.codes.moment_factors import LOAD_CASES
from sweep.registry import member_working
from sweep.registry.column import (
    NOT_NEGATIVE,
    Column,
    Range,
    choice,
    demand,
    group,
    positive,
    resistance,
    utilisation,
)


def _class(name: str, meaning: str) -> Column:
    return Column(name, "", meaning, clause="6.1.4", kind="integer", role="demand")


def _buckling_mode(axis: str, mode: str, clause: str) -> tuple[Column, ...]:
    return (
        demand(f"lambda_{axis}", "", f"relative slenderness, {mode}", rf"\bar\lambda_{axis}", clause),
        resistance(f"chi_{axis}", "", f"reduction factor, {mode}", rf"\chi_{axis}", "6.3.1.2"),
        resistance(f"N_b_{axis}_Rd", "N", f"buckling resistance, {mode}", f"N_{{b,{axis},Rd}}", "6.3.1.1"),
    )


INPUTS = {
    **group(
        "lengths",
        positive("L", "mm", "member length; the span of a beam", "L"),
        positive("ky", "", "buckling length factor about y", "k_y", 1.0),
        positive("kz", "", "buckling length factor about z", "k_z", 1.0),
        positive("kw", "", "buckling length factor in torsion", "k_w", 1.0),
        positive("Lcr_y", "mm", "buckling length about y; ky·L if not given", "L_{cr,y}"),
        positive("Lcr_z", "mm", "buckling length about z; kz·L if not given", "L_{cr,z}"),
        positive("Lcr_T", "mm", "buckling length in torsion; kw·L if not given", "L_{cr,T}"),
        positive("L_LT", "mm", "length between lateral restraints; L if not given", "L_{LT}"),
        positive("kz_LT", "", "end restraint of a beam against lateral bending", "k_{z,LT}", 1.0),
        positive("kw_LT", "", "end restraint of a beam against warping", "k_{w,LT}", 1.0),
    ),
    **group(
        "loading",
        choice("load_case", "shape of the My diagram", LOAD_CASES, "end_moments"),
        Column("psi", "", "smaller end moment over the larger", r"\psi", default=1.0, allowed=Range(-1, 1)),
        Column(
            "zg",
            "mm",
            "load height above the shear centre; positive destabilises a downward load",
            "z_g",
            default=0.0,
        ),
        positive("C1", "", "factor of Mcr for the moment diagram", "C_1"),
        Column("C2", "", "factor of Mcr for the load height", "C_2", allowed=NOT_NEGATIVE),
        Column("C3", "", "factor of Mcr for monosymmetry", "C_3"),
    ),
    **group(
        "actions",
        Column("N_Ed", "N", "axial force; compression is positive", "N_{Ed}", default=0.0),
        Column("My_Ed", "Nmm", "largest moment about y; positive compresses +z", "M_{y,Ed}", default=0.0),
        Column("Mz_Ed", "Nmm", "moment about z; positive compresses +y", "M_{z,Ed}", default=0.0),
    ),
}

RESULTS = {
    **group(
        "effective",
        _class("class_N", "class in compression"),
        _class("class_y", "class in bending about y"),
        _class("class_z", "class in bending about z"),
        resistance("A_eff", "mm2", "effective area in compression, with the HAZ", "A_{eff}", "6.1.5"),
        resistance("Ieff_y", "mm4", "effective second moment about y", "I_{eff,y}", "6.2.5"),
        resistance("Ieff_z", "mm4", "effective second moment about z", "I_{eff,z}", "6.2.5"),
        resistance("Weff_y", "mm3", "effective elastic modulus about y", "W_{eff,y}", "6.2.5"),
        resistance("Weff_z", "mm3", "effective elastic modulus about z", "W_{eff,z}", "6.2.5"),
        resistance("alpha_y", "", "shape factor about y", r"\alpha_y", "Table 6.4"),
        resistance("alpha_z", "", "shape factor about z", r"\alpha_z", "Table 6.4"),
        resistance("N_t_Rd", "N", "resistance of the section in tension", "N_{t,Rd}", "6.2.3"),
        resistance("N_c_Rd", "N", "resistance of the section in compression", "N_{c,Rd}", "6.2.4"),
        resistance("My_Rd", "Nmm", "resistance of the section in bending about y", "M_{y,Rd}", "6.2.5"),
        resistance("Mz_Rd", "Nmm", "resistance of the section in bending about z", "M_{z,Rd}", "6.2.5"),
    ),
    **group(
        "column",
        resistance("Ncr_y", "N", "critical load, flexure about y", "N_{cr,y}", "Annex I"),
        resistance("Ncr_z", "N", "critical load, flexure about z", "N_{cr,z}", "Annex I"),
        resistance("Ncr_T", "N", "critical load, torsion", "N_{cr,T}", "Annex I"),
        resistance("Ncr_TF", "N", "lowest critical load whose mode twists", "N_{cr,TF}", "Annex I"),
        *_buckling_mode("y", "flexure about y", "6.3.1.2"),
        *_buckling_mode("z", "flexure about z", "6.3.1.2"),
        *_buckling_mode("T", "torsional or torsional-flexural", "6.3.1.4"),
        resistance("N_b_Rd", "N", "buckling resistance, the least of all modes", "N_{b,Rd}", "6.3.1.1"),
        choice("mode", "governing buckling mode", ("y", "z", "T")),
    ),
    **group(
        "beam",
        resistance("Mcr", "Nmm", "critical moment", "M_{cr}", "Annex I"),
        demand("lambda_LT", "", "relative slenderness, lateral-torsional", r"\bar\lambda_{LT}", "6.3.2"),
        resistance("chi_LT", "", "reduction factor, lateral-torsional", r"\chi_{LT}", "6.3.2"),
        resistance("M_b_Rd", "Nmm", "lateral-torsional buckling resistance", "M_{b,Rd}", "6.3.2"),
        resistance(
            "M_b_z_Rd", "Nmm", "lateral-torsional buckling resistance under Mz_Ed", "M_{b,z,Rd}", "6.3.2"
        ),
    ),
    **group(
        "interaction",
        utilisation("U_section", "section", "resistance of the section", "U_{section}", "6.2.9"),
        utilisation("U_y", "buckling_y", "flexural buckling about y", "U_y", "6.3.3"),
        utilisation("U_z", "buckling_z", "flexural buckling about z", "U_z", "6.3.3"),
        utilisation("U_LT", "lateral_torsional", "lateral-torsional buckling", "U_{LT}", "6.3.3"),
    ),
}

WORKING = member_working.WORKING
