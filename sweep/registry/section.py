"""The dimensions of the built-in shapes, and the constants of the gross section."""

from sweep.registry.column import NOT_NEGATIVE, Column, demand, group, positive

# These names are dimensions only of the built-in shapes; a drawn section may use any of them as it likes.
DIMENSIONS = group(
    "dimensions",
    positive("h", "mm", "overall depth", "h"),
    positive("b", "mm", "width", "b"),
    positive("b_top", "mm", "width of the top flange", "b_{top}"),
    positive("b_bottom", "mm", "width of the bottom flange", "b_{bottom}"),
    Column("c", "mm", "width of a lip or foot", "c", allowed=NOT_NEGATIVE),
    positive("d", "mm", "outer diameter", "d"),
    positive("t", "mm", "thickness of every wall", "t"),
    positive("tw", "mm", "web thickness", "t_w"),
    positive("tf", "mm", "flange thickness", "t_f"),
    positive("tf_top", "mm", "thickness of the top flange", "t_{f,top}"),
    positive("tf_bottom", "mm", "thickness of the bottom flange", "t_{f,bottom}"),
    Column("r", "mm", "root radius; the outer radius of an rhs", "r", default=0.0, allowed=NOT_NEGATIVE),
)

INPUTS: dict[str, Column] = {}

RESULTS = {
    **group(
        "section",
        Column("A", "mm2", "gross area", "A", "Annex J"),
        demand("mass", "kg/m", "mass per length", "m"),
        Column("y_gc", "mm", "centroid", "y_{gc}", "Annex J"),
        Column("z_gc", "mm", "centroid", "z_{gc}", "Annex J"),
        Column("Iy", "mm4", "second moment of area, ∫z² dA", "I_y", "Annex J"),
        Column("Iz", "mm4", "second moment of area, ∫y² dA", "I_z", "Annex J"),
        Column("Iyz", "mm4", "product moment of area, ∫yz dA", "I_{yz}", "Annex J"),
        Column("I1", "mm4", "major principal second moment", "I_1", "Annex J"),
        Column("I2", "mm4", "minor principal second moment", "I_2", "Annex J"),
        Column("theta", "deg", "from y, anticlockwise, to the nearer principal axis", r"\theta", "Annex J"),
        Column("y_sc", "mm", "shear centre", "y_{sc}", "Annex J"),
        Column("z_sc", "mm", "shear centre", "z_{sc}", "Annex J"),
        Column("It", "mm4", "torsion constant", "I_t", "Annex J"),
        Column("Iw", "mm6", "warping constant", "I_w", "Annex J"),
        Column("zj", "mm", "monosymmetry; positive if the top flange is the larger", "z_j", "Annex I"),
        Column("Wt", "mm3", "torsion modulus", "W_t", "Annex J"),
        Column("Wel_y", "mm3", "least elastic modulus about y", "W_{el,y}", "6.2.5"),
        Column("Wel_z", "mm3", "least elastic modulus about z", "W_{el,z}", "6.2.5"),
        Column("Wpl_y", "mm3", "plastic modulus about y", "W_{pl,y}", "6.2.5"),
        Column("Wpl_z", "mm3", "plastic modulus about z", "W_{pl,z}", "6.2.5"),
        Column("perimeter", "mm", "outer perimeter, without the faces of closed cells", "u"),
        Column("d_circle", "mm", "diameter of the circumscribing circle", "d_{circle}"),
    ),
}

# Names that end in _p are about the principal axes, and measured from the centroid.
WORKING = group(
    "section",
    Column("cos_p", "", "cosine of the angle to the principal axes", r"\cos\theta"),
    Column("sin_p", "", "sine of the angle to the principal axes", r"\sin\theta"),
    Column("Iy_p", "mm4", "second moment of area about the principal y axis", "I_y", "Annex J"),
    Column("Iz_p", "mm4", "second moment of area about the principal z axis", "I_z", "Annex J"),
    Column("ys_p", "mm", "shear centre from the centroid", "y_s", "Annex J"),
    Column("zs_p", "mm", "shear centre from the centroid", "z_s", "Annex J"),
    Column("yj_p", "mm", "monosymmetry in bending about z", "y_j", "Annex J"),
    Column("zj_p", "mm", "monosymmetry in bending about y", "z_j", "Annex I"),
    Column("top_p", "mm", "extreme fibre towards +z", "z_{top}"),
    Column("bottom_p", "mm", "extreme fibre towards -z", "z_{bottom}"),
    Column("right_p", "mm", "extreme fibre towards +y", "y_{right}"),
    Column("left_p", "mm", "extreme fibre towards -y", "y_{left}"),
    Column("t_min", "mm", "thinnest wall", "t_{min}"),
    Column("t_max", "mm", "thickest wall", "t_{max}"),
    Column("closed_share", "", "share of the area that lies in the walls of closed cells"),
    Column(
        "psi_f_y",
        "",
        "difference of the flanges' lateral stiffness, in bending about y",
        r"\psi_f",
        "Annex I",
    ),
    Column(
        "psi_f_z",
        "",
        "difference of the flanges' lateral stiffness, in bending about z",
        r"\psi_f",
        "Annex I",
    ),
)
