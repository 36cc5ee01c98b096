"""Effective sections and their resistances, 6.2. Cross welds are added in `members`."""

from dataclasses import replace
from functools import lru_cache
from types import SimpleNamespace

from tests.reference import plates as geometry
from tests.reference.inputs import DEFAULTS
from tests.reference.local_buckling import classify, width_ends

ON_THE_AXIS = 1e-9  # mm; a midline this near to the neutral axis carries no stress


def thinned(plate, rho_c, rho_haz):
    return replace(plate, t=plate.t * min(rho_c, rho_haz if plate.haz else 1))


def softened(section, material):
    return [thinned(plate, 1, material.rho_o_haz) for plate in section.plates]


def worst_rho(plate, verdicts):
    return min((verdicts[part].rho for part in plate.parts if part in verdicts), default=1)


def axial(section, material, options=DEFAULTS):
    """A_eff allows for local buckling and the HAZ; A_local and A_softened for one of them each."""
    verdicts = {part: classify(part, material, options) for part in section.parts}

    def area_with(rho_haz):
        return geometry.area([thinned(p, worst_rho(p, verdicts), rho_haz) for p in section.plates])

    A_eff, A_softened = area_with(material.rho_o_haz), geometry.area(softened(section, material))
    if section.welded:
        A_eff = min(A_eff, axial(section.without_welds(), material, options).A_eff)
    return SimpleNamespace(
        class_N=max(verdict.number for verdict in verdicts.values()),
        A=geometry.area(section.plates),
        A_eff=A_eff,
        A_local=area_with(1),
        A_softened=A_softened,
        N_t_Rd=A_softened * material.design_yield,
        N_c_Rd=A_eff * material.design_yield,
    )


def split_at(plate, index, level):
    a, b = plate.start[index], plate.end[index]
    if not min(a, b) + 1e-12 < level < max(a, b) - 1e-12:
        return [plate]
    cut = tuple(p + (q - p) * (level - a) / (b - a) for p, q in zip(plate.start, plate.end, strict=True))
    return [replace(plate, end=cut), replace(plate, start=cut)]


def bending_pass(section, material, options, axis, sense, neutral):
    """The verdict on each compressed part, and the thinned plates, for a trial neutral axis."""
    index = geometry.across(axis)
    z1 = geometry.farthest_fibre(section, axis, options.fibres, neutral)
    verdicts = {}
    for part in section.parts:
        stresses = [sense * (point[index] - neutral) for point in width_ends(part, options)]
        if max(stresses) > ON_THE_AXIS:
            to_face = options.fibres == "face" and stresses[0] == stresses[1]
            z2 = max(stresses) + (min(part.t / 2, max(stresses)) if to_face else 0)
            verdicts[part] = classify(part, material, options, stresses, z1 / z2)
    plates = []
    for plate in section.plates:
        for piece in split_at(plate, index, neutral):
            compressed = sense * (piece.centre(index) - neutral) > 0
            plates.append(thinned(piece, worst_rho(piece, verdicts) if compressed else 1, material.rho_o_haz))
    return list(verdicts.values()), plates


def settle(section, material, options, axis, sense):
    """Repeat the pass until the neutral axis stays; also returns each pass's area and neutral axis."""
    neutral, passes = geometry.centroid(section.plates, axis), []
    size = geometry.farthest_fibre(section, axis, "face", neutral)
    for _ in range(1000):
        verdicts, plates = bending_pass(section, material, options, axis, sense, neutral)
        previous, neutral = neutral, geometry.centroid(plates, axis)
        passes.append((geometry.area(plates), neutral))
        if abs(neutral - previous) < 1e-14 * size:
            return verdicts, plates, passes
    raise ArithmeticError("the neutral axis does not settle")


@lru_cache(maxsize=64)
def bending(section, material, options=DEFAULTS, axis="y", sense=1):
    """Table 6.4. A sense of 1 compresses +z for the axis y, and +y for the axis z."""
    verdicts, effective, passes = settle(section, material, options, axis, sense)
    number = max((verdict.number for verdict in verdicts), default=1)
    Wel = geometry.elastic_modulus(section, section.plates, axis, options.fibres)
    Weff = min(Wel, geometry.elastic_modulus(section, effective, axis, options.fibres))
    if number == 4 or (number == 3 and options.class3 == "elastic"):
        modulus = Weff
    else:
        Wpl_haz = geometry.plastic_axis_and_modulus(softened(section, material), axis)[1]
        reserve = min(verdict.reserve for verdict in verdicts) if number == 3 else 1
        modulus = Weff + reserve * (Wpl_haz - Weff)
    if section.welded:
        plain = bending(section.without_welds(), material, options, axis, sense)
        modulus, Weff, number = (
            min(modulus, Wel * plain.alpha),
            min(Weff, plain.Weff),
            max(number, plain.number),
        )
    return SimpleNamespace(
        number=number,
        Wel=Wel,
        Ieff=geometry.second_moment(effective, axis),
        Weff=Weff,
        alpha=modulus / Wel,
        M_Rd=modulus * material.design_yield,
        plates=effective,
        passes=passes,
    )
