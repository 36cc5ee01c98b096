"""The effective section, in compression and in each bending."""

from sweep.registry.column import Column, demand, group, resistance

INPUTS: dict[str, Column] = {}

RESULTS: dict[str, Column] = {}

# Each is given once for every sense of bending, as in `alpha_y+`.
_IN_BENDING = (
    demand("section_class", "", "class", clause="6.1.4"),
    resistance("Ieff", "mm4", "effective second moment", "I_{eff}", "6.2.5"),
    resistance("Weff", "mm3", "effective elastic modulus", "W_{eff}", "6.2.5"),
    resistance("alpha", "", "shape factor", r"\alpha", "Table 6.4"),
    resistance("Wel", "mm3", "gross elastic modulus", "W_{el}"),
    resistance("Wel_haz", "mm3", "elastic modulus with the HAZ", "W_{el,haz}", "6.2.5"),
    resistance("Wpl_haz", "mm3", "plastic modulus with the HAZ", "W_{pl,haz}", "6.2.5"),
    resistance("r", "", "share of the plastic reserve that class 3 keeps", "r", "Table 6.4"),
    Column("settled", "", "whether the neutral axis settled", kind="flag"),
    Column("neutral_axis", "mm", "effective neutral axis, from the gross one towards the compressed side"),
    Column("plastic_axis", "mm", "plastic neutral axis, from the centroid towards the compressed side"),
    resistance("alpha_weld", "", "shape factor at a cross weld", clause="Table 6.4"),
    demand("section_class_weld", "", "class at a cross weld", clause="6.1.4"),
)

WORKING = group(
    "effective",
    resistance("A_local", "mm2", "area with local buckling but no HAZ", clause="6.3.1.2"),
    resistance("A_haz", "mm2", "area with the HAZ but no local buckling", clause="6.2.3"),
    Column("e_y_p", "mm", "shift of the centroid along principal y by local buckling in compression", "e_y"),
    Column("e_z_p", "mm", "shift of the centroid along principal z by local buckling in compression", "e_z"),
    resistance("A_buckled", "mm2", "area after local buckling, without the limit 120/x²", "A_b"),
    resistance("Iy_buckled", "mm4", "second moment of that area about principal y", "I_{y,b}"),
    resistance("Iz_buckled", "mm4", "second moment of that area about principal z", "I_{z,b}"),
    resistance("rho_least", "", "least ρc in that area", r"\rho_{c,min}"),
    demand("beta_outstand", "", "slenderness of the most slender outstand in compression", clause="6.1.4"),
    Column(
        "radiating", "", "from 0 to 1: how far the section is one of radiating outstands", clause="6.3.1.4"
    ),
    resistance("A_eff_weld", "mm2", "effective area at a cross weld", clause="6.2.4"),
    demand("class_N_weld", "", "class in compression at a cross weld", clause="6.1.4"),
    *(
        column._replace(name=f"{column.name}_{case}", meaning=f"{column.meaning}, in bending {case}")
        for case in ("y+", "y-", "z+", "z-")
        for column in _IN_BENDING
    ),
)
