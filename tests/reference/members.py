"""A whole member, from plates to load factor. Results are dictionaries keyed by the product's columns."""

from dataclasses import replace
from math import copysign, sqrt
from types import SimpleNamespace

from scipy.optimize import brentq

from tests.reference import buckling, cross_section, lateral_tables, plates
from tests.reference.inputs import DEFAULTS, EN
from tests.reference.interaction import Place, Sums, weld_place, within, worst_along

SUMS = ("U_section", "U_y", "U_z", "U_LT")


def sense_of(moment):
    return -1 if moment < 0 else 1


def with_its_zone(section, material, options=DEFAULTS, b_haz=None):
    """The material, knowing whether a cross weld softens a length above the least width: 6.3.3.3(4)."""
    t = max(part.t for part in section.parts)
    b_haz = b_haz or (20 if t <= 6 else 30 if t <= 12 else 35 if t <= 25 else 40)
    fibres = (plates.extreme_fibres(section, axis, options.fibres) for axis in "yz")
    is_long = 2 * b_haz > min(high - low for low, high in fibres)
    return replace(material, is_long_zone=is_long and material.code == EN)


def at_cross_weld(section, material):
    """There every part is a welded one, and all the material is softened to ω0."""

    def welded(plate):
        return replace(plate, haz=True, parts=tuple(replace(part, welded=True) for part in plate.parts))

    return replace(section, plates=tuple(map(welded, section.plates))), replace(
        material, rho_o_haz=material.omega_0
    )


def moment_resistance(section, material, options, axis, sense, cross_weld):
    bent = cross_section.bending(section, material, options, axis, sense)
    if not cross_weld:
        return bent.M_Rd
    softened = cross_section.bending(*at_cross_weld(section, material), options, axis, sense)
    return min(bent.M_Rd, softened.M_Rd, bent.Wel * material.design_weld_fracture)


def effective(section, material, options=DEFAULTS, *, cross_weld=False, My_Ed=0, Mz_Ed=0):
    """The effective stage. Only the signs of the moments count."""
    axial = cross_section.axial(section, material, options)
    result = {name: getattr(axial, name) for name in ("class_N", "A_eff", "N_t_Rd", "N_c_Rd")}
    if cross_weld:
        result["N_t_Rd"] = min(axial.N_t_Rd, axial.A * material.design_weld_fracture)
        result["N_c_Rd"] = min(
            axial.N_c_Rd, cross_section.axial(*at_cross_weld(section, material), options).N_c_Rd
        )
    for axis, moment in (("y", My_Ed), ("z", Mz_Ed)):
        bent = cross_section.bending(section, material, options, axis, sense_of(moment))
        M_Rd = moment_resistance(section, material, options, axis, sense_of(moment), cross_weld)
        result |= {f"class_{axis}": bent.number, f"Ieff_{axis}": bent.Ieff, f"Weff_{axis}": bent.Weff}
        result |= {f"alpha_{axis}": bent.alpha, f"M{axis}_Rd": M_Rd}
    return result


def for_both_ends(section, material, options, member, sense, cross_weld=False):
    """The resistance about y. A moment that changes sign must also fit that in the other sense."""
    M_Rd = moment_resistance(section, material, options, "y", sense, cross_weld)
    if member.load_case == "end_moments" and member.psi < 0:
        return min(M_Rd, moment_resistance(section, material, options, "y", -sense, cross_weld) / -member.psi)
    return M_Rd


def stub(section, material, options, cross_weld):
    """The most that a column of any length gets."""
    most = (axial := cross_section.axial(section, material, options)).N_c_Rd
    if section.welded:
        kappa = buckling.kappa(0, axial.A_softened / axial.A, material)
        most = min(most, kappa * axial.A_local * material.design_yield)
    if cross_weld:
        return min(material.omega_0 * most, effective(section, material, options, cross_weld=True)["N_c_Rd"])
    return most


def about_shear_centre(section, torsion):
    """is², and (ys, zs)."""
    ys, zs = (
        torsion.y_sc - plates.centroid(section.plates, "z"),
        torsion.z_sc - plates.centroid(section.plates, "y"),
    )
    polar = sum(plates.second_moment(section.plates, axis) for axis in "yz") / plates.area(section.plates)
    return polar + ys**2 + zs**2, (ys, zs)


def with_cross_weld(mode, member, material):
    unwelded = mode.resistance(Place())
    return min(unwelded, mode.resistance(weld_place(member, material))) if member.cross_weld else unwelded


def column_modes(section, material, torsion, member, options):
    """The critical loads, and the modes y, z and T."""
    axial = cross_section.axial(section, material, options)
    centre = {axis: plates.centroid(section.plates, axis) for axis in "yz"}
    inertias = [plates.second_moment(section.plates, axis) for axis in "yz"]
    offsets = torsion.y_sc - centre["z"], torsion.z_sc - centre["y"]
    lengths = {"y": member.Lcr_y, "z": member.Lcr_z, "T": member.Lcr_T}
    loads = buckling.critical_loads(
        axial.A, *inertias, torsion.It, torsion.Iw, *offsets, *lengths.values(), material.E, material.G
    )
    psi = {a: buckling.asymmetry(*plates.extreme_fibres(section, a, options.fibres), centre[a]) for a in "yz"}
    psi["T"] = max(psi.values())

    def mode(name, area, Ncr, curve):
        slenderness = sqrt(area * material.fo / Ncr)
        factor = buckling.k1(slenderness, psi[name], material)
        if section.welded and name != "T":
            factor *= buckling.kappa(slenderness, axial.A_softened / axial.A, material)
        unreduced = factor * area * material.design_yield
        return buckling.Mode(slenderness, curve, unreduced, lengths[name] == member.L)

    flexural = buckling.FLEXURAL_A if material.class_a else buckling.FLEXURAL_B
    radiating = section.radiating if options.radiating is None else options.radiating
    area, curve = (axial.A_softened, buckling.RADIATING) if radiating else (axial.A_eff, buckling.TORSIONAL)
    return loads, {
        "y": mode("y", axial.A_local, loads.Ncr_y, flexural),
        "z": mode("z", axial.A_local, loads.Ncr_z, flexural),
        "T": mode(
            "T", area, buckling.load_of_twist(loads, about_shear_centre(section, torsion)[0], *offsets), curve
        ),
    }


def column(section, material, torsion, member, options=DEFAULTS):
    """The column stage. λ and χ are those of the member without its cross weld."""
    loads, modes = column_modes(section, material, torsion, member, options)
    resistances = {name: with_cross_weld(mode, member, material) for name, mode in modes.items()}
    result = dict(vars(loads))
    for name, mode in modes.items():
        result |= {f"lambda_{name}": mode.slenderness, f"chi_{name}": mode.chi()}
        result[f"N_b_{name}_Rd"] = resistances[name]
    N_b_Rd = min(*resistances.values(), stub(section, material, options, member.cross_weld))
    in_a_tie = "zyT" if modes["z"].slenderness > modes["y"].slenderness else "yzT"
    return result | {"N_b_Rd": N_b_Rd, "mode": min(in_a_tie, key=resistances.get)}


def lateral_mode(section, material, torsion, member, options, sense):
    """Mcr and the mode LT."""
    M_Rd = for_both_ends(section, material, options, member, sense)
    Mcr = member.Mcr or lateral_tables.critical_moment(
        member.L_LT,
        plates.second_moment(section.plates, "z"),
        torsion.It,
        torsion.Iw,
        load_case=member.load_case,
        psi=member.psi,
        zg=member.zg,
        zj=sense * torsion.zj,
        psi_f=sense * section.psi_f,
        kz=member.kz_LT,
        kw=member.kw_LT,
        E=material.E,
        G=material.G,
    )
    return Mcr, tipping(section, material, member, options, "y", sense, M_Rd, Mcr)


def lateral_mode_about_z(section, material, torsion, member, options, sense):
    """The same under a uniform Mz, on forked ends."""
    polar, _ = about_shear_centre(section, torsion)
    free = replace(member, Lcr_y=member.L_LT, Lcr_T=member.L_LT)
    loads, _ = column_modes(section, material, torsion, free, options)
    Mcr = buckling.uniform_moment(loads.Ncr_y, loads.Ncr_T, polar, sense * torsion.yj)
    M_Rd = moment_resistance(section, material, options, "z", sense, cross_weld=False)
    return Mcr, tipping(section, material, member, options, "z", sense, M_Rd, Mcr)


def tipping(section, material, member, options, axis, sense, M_Rd, Mcr):
    """The curve is that of the class; a slender other sense counts as far as the moment reverses into it."""
    own, other = (cross_section.bending(section, material, options, axis, each) for each in (sense, -sense))
    share = float(own.number > 2)
    if axis == "y" and member.load_case == "end_moments" and own.number <= 2 < other.number:
        share = within(-member.psi * own.M_Rd / min(own.M_Rd, other.M_Rd), 0, 1)
    curve = tuple(
        a + share * (b - a) for a, b in zip(buckling.LATERAL_PLASTIC, buckling.LATERAL_ELASTIC, strict=True)
    )
    half_sine = member.L_LT == member.L and member.kz_LT == 1
    return buckling.Mode(sqrt(M_Rd * material.gamma_M1 / Mcr), curve, M_Rd, half_sine)


def beam(section, material, torsion, member, options=DEFAULTS, *, My_Ed=0, Mz_Ed=0):
    """The beam stage. Neither resistance is above that of the section at a cross weld."""
    inputs, senses = (section, material, torsion, member, options), (sense_of(My_Ed), sense_of(Mz_Ed))
    (Mcr, mode), (_, about_z) = lateral_mode(*inputs, senses[0]), lateral_mode_about_z(*inputs, senses[1])
    most_y = for_both_ends(section, material, options, member, senses[0], member.cross_weld)
    most_z = moment_resistance(section, material, options, "z", senses[1], member.cross_weld)
    omega_0 = material.omega_0 if member.cross_weld else 1
    return {"Mcr": Mcr, "lambda_LT": mode.slenderness, "chi_LT": mode.chi()} | {
        name: min(with_cross_weld(each, member, material), omega_0 * each.unreduced, most)
        for name, each, most in (("M_b_Rd", mode, most_y), ("M_b_z_Rd", about_z, most_z))
    }


def resistances(section, material, member, options, My_Ed, Mz_Ed):
    """Those of the section, as the sums take them. The ones without `weld` in their name leave it out."""
    sense, senses = sense_of(My_Ed), {"My_Ed": My_Ed, "Mz_Ed": Mz_Ed}
    R = SimpleNamespace(
        **effective(section, material, options, **senses), stub=stub(section, material, options, False)
    )
    R.My_Rd = for_both_ends(section, material, options, member, sense)
    R.My_Rd_opposite = moment_resistance(section, material, options, "y", -sense, cross_weld=False)
    for axis in "yz":
        both = [cross_section.bending(section, material, options, axis, each) for each in (1, -1)]
        setattr(R, f"alpha_{axis}", min(bent.alpha for bent in both))
        setattr(R, f"M{axis}_el", both[0].Wel * material.design_yield)
    if member.cross_weld:
        at_weld = effective(section, material, options, cross_weld=True, **senses)
        R.N_t_Rd, R.N_c_weld, R.My_weld, R.Mz_weld = (
            at_weld[f"{name}_Rd"] for name in ("N_t", "N_c", "My", "Mz")
        )
        R.My_weld_opposite = moment_resistance(section, material, options, "y", -sense, cross_weld=True)
        R.stub_weld = stub(section, material, options, cross_weld=True)
        if member.x_weld is None:
            R.My_weld = for_both_ends(section, material, options, member, sense, cross_weld=True)
    return R


def interaction(
    section, material, torsion, member, options=DEFAULTS, *, N_Ed=0, My_Ed=0, Mz_Ed=0, to_linear=0
):
    """The interaction stage. `to_linear` is the weight that keeps a section within its plastic surface."""
    inputs = section, material, torsion, member, options
    loads, modes = column_modes(*inputs)
    Mcr_y, modes["LT"] = lateral_mode(*inputs, sense_of(My_Ed))
    Mcr_z, modes["LT_z"] = lateral_mode_about_z(*inputs, sense_of(Mz_Ed))
    R = resistances(section, material, member, options, My_Ed, Mz_Ed)
    R.to_linear = to_linear
    # Each moment enters the elastic bound as the uniform one that is as near to its own critical value.
    polar, centre = about_shear_centre(section, torsion)
    My = (
        My_Ed
        / Mcr_y
        * buckling.uniform_moment(loads.Ncr_z, loads.Ncr_T, polar, copysign(1, My_Ed) * torsion.zj)
    )
    Mz = (
        Mz_Ed
        / Mcr_z
        * buckling.uniform_moment(loads.Ncr_y, loads.Ncr_T, polar, copysign(1, Mz_Ed) * torsion.yj)
    )
    elastic = buckling.elastic_ratio(loads, polar, centre, (torsion.yj, torsion.zj), max(N_Ed, 0), My, Mz)

    def utilisations(factor):
        sums = Sums(section, options, modes, R, factor * N_Ed, factor * My_Ed, factor * Mz_Ed)
        result = {name: worst_along(member, material, getattr(sums, name)) for name in SUMS}
        places = [Place(), weld_place(member, material)] if member.cross_weld else [Place()]
        ratio = material.gamma_M1 * factor * elastic
        return result | {
            "U_LT": max(result["U_LT"], *map(sums.moments_alone, places), min(ratio**2, ratio**0.8))
        }

    def excess(factor):
        return max(utilisations(factor).values()) - 1

    result = utilisations(1)
    U = max(result.values())
    # No exponent is below 0.8, so the factor lies between 1 and 1/U².
    bracket = (0.5 * min(1, U**-2), 2 * max(1, U**-2)) if U else None
    load_factor = brentq(excess, *bracket, xtol=1e-300, rtol=1e-15) if bracket else float("inf")
    return result | {"U": U, "load_factor": load_factor}


def check(section, material, torsion, member, options=DEFAULTS, *, N_Ed=0, My_Ed=0, Mz_Ed=0, to_linear=0):
    """Every stage at once."""
    inputs, moments = (section, material, torsion, member, options), {"My_Ed": My_Ed, "Mz_Ed": Mz_Ed}
    return (
        vars(plates.gross(section, options.fibres))
        | effective(section, material, options, cross_weld=member.cross_weld, **moments)
        | column(*inputs)
        | beam(*inputs, **moments)
        | interaction(*inputs, N_Ed=N_Ed, **moments, to_linear=to_linear)
    )
