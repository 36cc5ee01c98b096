"""What differs between the editions, as tables that the same kernels read."""

from typing import NamedTuple


class Limits(NamedTuple):
    """Class limits on β/ε (Table 6.2) and the constants of ρc (Table 6.3), for one kind of part."""

    beta1: float
    beta2: float
    beta3: float
    C1: float
    C2: float


class PartLimits(NamedTuple):
    internal: Limits
    outstand: Limits


class Curve(NamedTuple):
    """A buckling curve: the imperfection factor and the end of the plateau."""

    alpha: float
    lambda_0: float


class Group(NamedTuple):
    """The rules for one group of materials: buckling class A or B, or heat-treated or not."""

    label: str
    unwelded: PartLimits
    welded: PartLimits
    flexural: Curve
    asymmetry: float  # c in k1; 0 where the edition has no k1


class Edition(NamedTuple):
    name: str
    sorted_by: str  # the input that picks the group
    groups: tuple[Group, Group]
    one_haz_factor: bool  # one ρhaz for yield and fracture, not taken from the alloy table
    softens_outstands: bool  # a weld within 3·b_haz of a tip softens the whole outstand
    torsional: Curve = Curve(0.35, 0.4)
    radiating: Curve = Curve(0.20, 0.6)
    lateral_compact: Curve = Curve(0.10, 0.6)  # classes 1 and 2
    lateral_slender: Curve = Curve(0.20, 0.4)  # classes 3 and 4


_A_UNWELDED = PartLimits(Limits(11, 16, 22, 32, 220), Limits(3, 4.5, 6, 10, 24))
_A_WELDED = PartLimits(Limits(9, 13, 18, 29, 198), Limits(2.5, 4, 5, 9, 20))
_B_UNWELDED = PartLimits(Limits(13, 16.5, 18, 29, 198), Limits(3.5, 4.5, 5, 9, 20))
_B_WELDED = PartLimits(Limits(10, 13.5, 15, 25, 150), Limits(3, 3.5, 4, 8, 16))
_ENV_SOFT_WELDED = PartLimits(Limits(7, 11, 15, 25, 150), Limits(2, 3, 4, 8, 16))
_CURVE_A, _CURVE_B = Curve(0.20, 0.10), Curve(0.32, 0.0)

EN_2007 = Edition(
    name="EN1999-1-1:2007",
    sorted_by="buckling_class",
    groups=(
        Group("class A", _A_UNWELDED, _A_WELDED, _CURVE_A, 0.0),
        Group("class B", _B_UNWELDED, _B_WELDED, _CURVE_B, 0.0),
    ),
    one_haz_factor=False,
    softens_outstands=True,
)
ENV = Edition(
    name="ENV1999-1-1",
    sorted_by="heat_treated",
    groups=(
        Group("heat-treated", _A_UNWELDED, _A_WELDED, _CURVE_A, 2.4),
        Group("not heat-treated", _A_WELDED, _ENV_SOFT_WELDED, _CURVE_B, 3.2),
    ),
    one_haz_factor=True,
    softens_outstands=False,
)

EDITIONS = {edition.name: edition for edition in (EN_2007, ENV)}
DEFAULT_CODE = EN_2007.name
