"""The resistances to distortional buckling, and what distortion takes from the member."""

from sweep.registry.column import Column, group, resistance

INPUTS: dict[str, Column] = {}

RESULTS = group(
    "distortion",
    resistance(
        "N_d_Rd",
        "N",
        "distortional resistance in compression; the squash load if no such mode is near",
        "N_{d,Rd}",
    ),
    *(
        resistance(
            f"M{axis}_d_Rd",
            "Nmm",
            f"distortional resistance in bending about {axis}; the plastic moment if no such mode is near",
            f"M_{{{axis},d,Rd}}",
        )
        for axis in "yz"
    ),
)

_BENDINGS = ("y+", "y-", "z+", "z-")

WORKING = group(
    "distortion",
    resistance("critical_N", "N", "least distortional critical force; infinite if none can matter"),
    *(
        resistance(f"critical_{case}", "Nmm", f"the same, or the moment of flattening, in bending {case}")
        for case in _BENDINGS
    ),
    Column("per_stress_N", "mm2", "the force for a unit of the strips' stress"),
    *(Column(f"per_stress_{case}", "mm3", "the moment for a unit of that stress") for case in _BENDINGS),
    Column("fixity", "", "1 if the length factors say that both ends are fixed, down to 0 if one is pinned"),
    Column("fixed_wave", "", "the half-wave that distorts as the column's buckle does, over its length"),
    Column("shortest_wave", "mm", "first half-wavelength of the tables of distortion"),
    *(
        Column(f"loss_{word}_{mode}", "", "four entries of the table of what distortion takes from a mode")
        for mode in (*"yzT", *_BENDINGS)
        for word in range(4)
    ),
    resistance("N_d_cap", "N", "N_d_Rd where distortion takes anything from the squash load, else infinite"),
    *(
        resistance(f"M_d_Rd_{case}", "Nmm", f"distortional resistance in bending {case}")
        for case in _BENDINGS
    ),
    *(
        resistance(f"M_d_cap_{case}", "Nmm", "the same where it is below the plastic moment, else infinite")
        for case in _BENDINGS
    ),
    *(
        resistance(
            f"retained_{mode}", "", "share of the rigid section's critical load that distortion leaves"
        )
        for mode in ("y", "z", "T", *(f"LT_{case}" for case in _BENDINGS))
    ),
    *(
        Column(f"shift_{axis}", "", f"what the moving centroid adds to 1/χ about {axis}", role="demand")
        for axis in "yz"
    ),
    Column("stub_shift", "", "the greater of those two, for a member of no length", role="demand"),
)
