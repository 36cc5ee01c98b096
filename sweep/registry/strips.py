"""Elastic buckling of the cross-section, by finite strips."""

from sweep.registry.column import Column, group, positive, resistance

INPUTS = group(
    "lengths", positive("half_wave", "mm", "half-wavelength of a buckle, for the finite strips", "a")
)


def _minima(kind: str, word: str) -> list[Column]:
    where = "" if kind == "local" else "; null if there is no such mode"
    columns = [
        resistance(f"Ncr_{kind}", "N", f"least {word} critical force{where}", rf"N_{{cr,{kind}}}"),
        Column(f"half_wave_{kind}", "mm", f"half-wavelength of Ncr_{kind}", rf"a_{{{kind}}}"),
    ]
    for axis in "yz":
        name = f"Mcr_{kind}_{axis}"
        columns += [
            resistance(
                name, "Nmm", f"least {word} critical moment about {axis}{where}", rf"M_{{cr,{kind},{axis}}}"
            ),
            Column(f"half_wave_{kind}_{axis}", "mm", f"half-wavelength of {name}", rf"a_{{{kind},{axis}}}"),
        ]
    return columns


RESULTS = group(
    "signature",
    resistance("sigma_cr_N", "MPa", "lowest critical stress at half_wave, in compression", r"\sigma_{cr,N}"),
    *(
        resistance(
            f"sigma_cr_{axis}",
            "MPa",
            f"the same in bending about {axis}, at the most compressed point of the midline",
            rf"\sigma_{{cr,{axis}}}",
        )
        for axis in "yz"
    ),
) | group("modes", *_minima("local", "local"), *_minima("dist", "distortional"))

WORKING: dict[str, Column] = {}
