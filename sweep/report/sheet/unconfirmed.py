"""The rules found in no source, and the project's own readings. A sheet lists those that it uses."""

FILLET_ZONE = "The zone of a fillet weld runs from where the faces of the walls meet."
AT_CROSS_WELD = (
    "At a cross weld every part takes the limits for welded parts, and the lesser of `rho_c` and `omega_0`."
)
WHOLE_OUTSTAND = "A weld nearer than `3 * b_haz` to the tip of an outstand softens the whole outstand."
WELDED_PART = "Each part that a weld touches, even at its edge, takes the limits for welded parts."
ENV_LIMITS = "Unwelded material that is not heat-treated takes the limits of welded, heat-treated material."
REINFORCED = (
    "A part with a lip or ribs is checked as a whole, with a square root in (6.7), and piece by piece. "
    "A rib counts as the plain one with the same second moment."
)
ONE_SIDED = "An outstand on one side of its web only also has `rho_c` at most `120 * (epsilon / beta) ** 2`."
SEPARATE_CASES = "The effective area comes from compression alone, and each modulus from its bending alone."
KAPPA_AREA = "In Table 6.5, `A_1` is the area with the HAZ thinned by `rho_o_haz`."
ENV_KAPPA = "`k_2` is taken as `kappa` of EN 1999-1-1."
ENV_ASYMMETRY = "The constant in `k_1` is 3.2 for material that is not heat-treated."
LIPPED_IS_GENERAL = "A section with lipped outstands takes the general curve in torsional buckling."
PARTLY_COUPLED = (
    "The project's own reading: a flexure whose critical load twisting lowers by less than 0.5 % counts in "
    "the torsional mode only in proportion. It keeps its own check on the flexural curve."
)
XI_LIMIT = "`xi_0` is at most 1.56."
OPEN_SECTION_SUMS = "The form of the interaction formulas (6.40) and (6.41) for an open section."
HOLLOW_SECTION_SUM = "The form of the interaction formula (6.43) for a hollow section."
LINEAR_SUM = "A section that is not doubly symmetric takes exponents of 1 in the check of the section."
OWN_SUM = (
    "The standard has no formula for an open member that is not symmetric about its major axis. This one is "
    "the project's own: `(N_Ed / N_b_Rd) ** 0.8 + My_Ed / M_b_Rd + Mz_Ed / M_b_z_Rd`."
)
ELASTIC_BOUND = "The project's own bound: actions that together buckle the member elastically never pass."
BETWEEN_KINDS = (
    "The project's own reading: a section that is nearly symmetric, partly hollow or has no clear major axis "
    "takes a weighted mean of the standard's formulas."
)
MINOR_TIPPING = (
    "The project's own reading: the last term of (6.63) is at least the minor moment over its own "
    "lateral-torsional resistance."
)
