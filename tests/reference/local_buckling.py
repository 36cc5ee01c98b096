"""Slenderness, class and thinning of one flat part: 6.1.4, 6.1.5 and Tables 6.2 and 6.3."""

from math import dist, sqrt
from types import SimpleNamespace

from tests.reference.inputs import EN, ENV
from tests.reference.plates import INTERNAL, UNSYMMETRICAL

# (edition, class A or heat-treated, welded): β1, β2, β3, C1, C2 of an internal part, then of an outstand.
TABLE = {
    (EN, True, False): ((11, 16, 22, 32, 220), (3, 4.5, 6, 10, 24)),
    (EN, True, True): ((9, 13, 18, 29, 198), (2.5, 4, 5, 9, 20)),
    (EN, False, False): ((13, 16.5, 18, 29, 198), (3.5, 4.5, 5, 9, 20)),
    (EN, False, True): ((10, 13.5, 15, 25, 150), (3, 3.5, 4, 8, 16)),
    (ENV, True, False): ((11, 16, 22, 32, 220), (3, 4.5, 6, 10, 24)),
    (ENV, True, True): ((9, 13, 18, 29, 198), (2.5, 4, 5, 9, 20)),
    (ENV, False, False): ((9, 13, 18, 29, 198), (2.5, 4, 5, 9, 20)),
    (ENV, False, True): ((7, 11, 15, 25, 150), (2, 3, 4, 8, 16)),
}


def width_ends(part, options):
    (root, tip), corner = (part.clear, part.t) if options.widths == "clear" else (part.midline, part.t / 2)
    share = part.more * corner / dist(root, tip)
    return root, tuple(end + share * (end - start) for start, end in zip(root, tip, strict=True))


def slenderness(part, options, root_stress, tip_stress):
    """β. The stresses are to any scale, compression positive, and at least one is compressive."""
    beta = dist(*width_ends(part, options)) / part.t
    beta /= sqrt(1 + 0.1 * max(part.lip / part.t - 1, 0) ** 2)  # 6.7a
    if part.kind != INTERNAL and tip_stress >= root_stress:
        return beta
    psi = min(root_stress, tip_stress) / max(root_stress, tip_stress)
    return beta * (0.7 + 0.3 * psi if psi >= -1 else 0.8 / (1 - psi))


def classify(part, material, options, stresses=(1, 1), z1_over_z2=1):
    """The class, ρc, and the share r of the plastic reserve that Table 6.4 grants in class 3."""
    internal, outstand = TABLE[material.code, material.class_a, part.welded]
    beta1, beta2, beta3, C1, C2 = internal if part.kind == INTERNAL else outstand
    x = slenderness(part, options, *stresses) / sqrt(250 / material.fo * max(z1_over_z2, 1))
    rho = C1 / x - C2 / x**2 if x > beta3 else 1.0
    if part.kind == UNSYMMETRICAL:
        rho = min(rho, 120 / x**2)
    number = 1 + (x > beta1) + (x > beta2) + (x > beta3)
    return SimpleNamespace(number=int(number), rho=rho, reserve=(beta3 - x) / (beta3 - beta2))
