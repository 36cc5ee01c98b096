"""The material and its welds."""

from sweep.codes.alloys import ALLOYS, FORMS
from sweep.registry.column import FRACTION, NOT_NEGATIVE, Column, choice, group, positive

INPUTS = {
    **group(
        "material",
        choice("alloy", "alloy and temper, from Table 3.2b", ALLOYS),
        choice("form", "product form; EP is open or hollow as the section is", FORMS, "EP"),
        positive("fo", "MPa", "0.2 % proof strength", "f_o"),
        positive("fu", "MPa", "ultimate tensile strength", "f_u"),
        choice("buckling_class", "buckling class of the material (EN)", ("A", "B")),
        Column("heat_treated", "", "the material is heat-treated (ENV)", kind="flag"),
        positive("E", "MPa", "modulus of elasticity", "E", 70_000.0),
        positive("G", "MPa", "shear modulus", "G", 27_000.0),
        positive("gamma_M1", "", "partial factor on yield and buckling", r"\gamma_{M1}", 1.10),
        positive("gamma_M2", "", "partial factor on fracture", r"\gamma_{M2}", 1.25),
        positive("It_factor", "", "factor on the torsion constant", default=1.0),
    ),
    **group(
        "welds",
        Column("b_haz", "mm", "reach of the heat-affected zone", "b_{haz}", allowed=NOT_NEGATIVE),
        Column("rho_o_haz", "", "HAZ factor on fo", r"\rho_{o,haz}", allowed=FRACTION),
        Column("rho_u_haz", "", "HAZ factor on fu", r"\rho_{u,haz}", allowed=FRACTION),
        choice("process", "welding process", ("MIG", "TIG"), "MIG"),
        Column("cross_weld", "", "a weld across the whole section", kind="flag", default=False),
        Column(
            "x_weld",
            "mm",
            "place of the cross weld, from the end with the larger moment",
            "x_{weld}",
            allowed=NOT_NEGATIVE,
        ),
    ),
}

RESULTS: dict[str, Column] = {}

WORKING = group(
    "material",
    Column("fo_haz_table", "MPa", "proof strength in a HAZ, from the alloy table", role="resistance"),
    Column("fu_haz_table", "MPa", "tensile strength in a HAZ, from the alloy table", role="resistance"),
    Column("fu_is_possible", "", "fu is at least fo; a row in which it is not gets a status", kind="flag"),
    Column("group", "", "the edition's group of materials: 0 for class A or heat-treated", kind="integer"),
    Column("omega_0", "", "share of the design strength that is left at a cross weld", role="resistance"),
    Column("is_long_zone", "", "the cross weld softens a length above the least width", kind="flag"),
)
