"""A whole member, from plates to load factor. Results are dictionaries keyed by the product's columns."""

from math import sqrt
from types import SimpleNamespace

from scipy.optimize import brentq

from tests.reference import buckling, cross_section, lateral_tables, plates
from tests.reference.inputs import DEFAULTS
from tests.reference.interaction import Place, Sums, weld_place, worst_along

SUMS = ("U_section", "U_y", "U_z", "U_LT")


def sense_of(moment):
    return -1 if moment < 0 else 1


def effective(section, material, options=DEFAULTS, *, cross_weld=False, My_Ed=0, Mz_Ed=0):
    """The effective stage. Only the signs of the moments count."""
    axial = cross_section.axial(section, material, options)
    result = {name: getattr(axial, name) for name in ("class_N", "A_eff", "N_t_Rd", "N_c_Rd")}
    if cross_weld:
        result["N_t_Rd"] = min(axial.N_t_Rd, axial.A * material.design_weld_fracture)
        result["N_c_Rd"] *= material.omega_0
    for axis, moment in (("y", My_Ed), ("z", Mz_Ed)):
        bent = cross_section.bending(section, material, options, axis, sense_of(moment))
        M_Rd = min(bent.M_Rd, bent.Wel * material.design_weld_fracture) if cross_weld else bent.M_Rd
        result |= {f"class_{axis}": bent.number, f"Ieff_{axis}": bent.Ieff, f"Weff_{axis}": bent.Weff}
        result |= {f"alpha_{axis}": bent.alpha, f"M{axis}_Rd": M_Rd}
    return result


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
        "T": mode("T", area, loads.Ncr_T if section.hollow else loads.Ncr_TF, curve),
    }


def column(section, material, torsion, member, options=DEFAULTS):
    """The column stage. λ and χ are those of the member without its cross weld."""
    loads, modes = column_modes(section, material, torsion, member, options)
    resistances = {name: with_cross_weld(mode, member, material) for name, mode in modes.items()}
    result = dict(vars(loads))
    for name, mode in modes.items():
        result |= {f"lambda_{name}": mode.slenderness, f"chi_{name}": mode.chi()}
        result[f"N_b_{name}_Rd"] = resistances[name]
    N_c_Rd = (axial := cross_section.axial(section, material, options)).N_c_Rd
    if section.welded:
        kappa = buckling.kappa(0, axial.A_softened / axial.A, material)
        N_c_Rd = min(N_c_Rd, kappa * axial.A_local * material.design_yield)
    N_b_Rd = min(*resistances.values(), N_c_Rd * (material.omega_0 if member.cross_weld else 1))
    in_a_tie = "zyT" if modes["z"].slenderness > modes["y"].slenderness else "yzT"
    return result | {"N_b_Rd": N_b_Rd, "mode": min(in_a_tie, key=resistances.get)}


def lateral_mode(section, material, torsion, member, options, sense):
    """Mcr and the mode LT. A moment that changes sign must also fit the opposite resistance."""
    bent = cross_section.bending(section, material, options, "y", sense)
    M_Rd = bent.M_Rd
    if member.load_case == "end_moments" and member.psi < 0:
        M_Rd = min(M_Rd, cross_section.bending(section, material, options, "y", -sense).M_Rd / -member.psi)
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
    curve = buckling.LATERAL_PLASTIC if bent.number <= 2 else buckling.LATERAL_ELASTIC
    half_sine = member.L_LT == member.L and member.kz_LT == 1
    return Mcr, buckling.Mode(sqrt(M_Rd * material.gamma_M1 / Mcr), curve, M_Rd, half_sine)


def beam(section, material, torsion, member, options=DEFAULTS, *, My_Ed=0):
    """The beam stage. M_b_Rd is at most the section's resistance at a cross weld."""
    Mcr, mode = lateral_mode(section, material, torsion, member, options, sense_of(My_Ed))
    M_b_Rd = with_cross_weld(mode, member, material)
    if member.cross_weld:
        Wel = plates.elastic_modulus(section, section.plates, "y", options.fibres)
        M_b_Rd = min(M_b_Rd, Wel * material.design_weld_fracture)
    return {"Mcr": Mcr, "lambda_LT": mode.slenderness, "chi_LT": mode.chi(), "M_b_Rd": M_b_Rd}


def interaction(section, material, torsion, member, options=DEFAULTS, *, N_Ed=0, My_Ed=0, Mz_Ed=0):
    """The interaction stage."""
    _, modes = column_modes(section, material, torsion, member, options)
    _, modes["LT"] = lateral_mode(section, material, torsion, member, options, sense_of(My_Ed))
    resistances = SimpleNamespace(**effective(section, material, options, My_Ed=My_Ed, Mz_Ed=Mz_Ed))
    resistances.My_Rd = modes["LT"].unreduced
    opposite = cross_section.bending(section, material, options, "y", -sense_of(My_Ed))
    resistances.My_Rd_opposite = opposite.M_Rd
    if member.load_case == "end_moments" and member.psi < 0:
        resistances.alpha_y = min(resistances.alpha_y, opposite.alpha)
    for axis, moment in (("y", My_Ed), ("z", Mz_Ed)):
        if moment == 0:
            both = (cross_section.bending(section, material, options, axis, sense).alpha for sense in (1, -1))
            setattr(resistances, f"alpha_{axis}", max(both))
    if member.cross_weld:
        gross, fracture = plates.gross(section, options.fibres), material.design_weld_fracture
        resistances.N_t_Rd = min(resistances.N_t_Rd, gross.A * fracture)
        resistances.My_weld, resistances.Mz_weld = gross.Wel_y * fracture, gross.Wel_z * fracture

    def utilisations(factor):
        sums = Sums(section, options, modes, resistances, factor * N_Ed, factor * My_Ed, factor * Mz_Ed)
        result = {name: worst_along(member, material, getattr(sums, name)) for name in SUMS}
        alone = Sums(section, options, modes, resistances, 0, factor * My_Ed, 0)  # 6.54 must hold too
        at_weld = section.hollow and member.cross_weld and alone.my_lateral(weld_place(member, material))
        return result | {"U_LT": max(result["U_LT"], alone.U_LT(Place()), at_weld ** (1.7 * 0.6))}

    def excess(factor):
        return max(utilisations(factor).values()) - 1

    result = utilisations(1)
    U = max(result.values())
    # No exponent is below 0.8, so the factor lies between 1 and 1/U².
    bracket = (0.5 * min(1, U**-2), 2 * max(1, U**-2)) if U else None
    load_factor = brentq(excess, *bracket, xtol=1e-300, rtol=1e-15) if bracket else float("inf")
    return result | {"U": U, "load_factor": load_factor}


def check(section, material, torsion, member, options=DEFAULTS, *, N_Ed=0, My_Ed=0, Mz_Ed=0):
    """Every stage at once."""
    inputs = section, material, torsion, member, options
    return (
        vars(plates.gross(section, options.fibres))
        | effective(section, material, options, cross_weld=member.cross_weld, My_Ed=My_Ed, Mz_Ed=Mz_Ed)
        | column(*inputs)
        | beam(*inputs, My_Ed=My_Ed)
        | interaction(*inputs, N_Ed=N_Ed, My_Ed=My_Ed, Mz_Ed=Mz_Ed)
    )
