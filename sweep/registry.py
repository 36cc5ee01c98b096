"""Every input and result, declared once.

Parquet metadata, axis labels, the reading of units, `sweep list columns` and the docs all draw on this.
Inside the engine a choice is an index into its `choices`.
"""

import math
from typing import Literal, NamedTuple

from sweep.codes.alloys import ALLOYS, FORMS
from sweep.codes.moment_factors import LOAD_CASES
from sweep.status import STATUSES

Kind = Literal["number", "integer", "choice", "flag"]


class Range(NamedTuple):
    """The values that an input may take."""

    low: float = -math.inf
    high: float = math.inf
    low_included: bool = True

    def describe(self) -> str:
        if self.low == -math.inf:
            return "a finite number"
        start = f"at least {self.low:g}" if self.low_included else f"above {self.low:g}"
        return start if self.high == math.inf else f"{start} and at most {self.high:g}"


POSITIVE, NOT_NEGATIVE = Range(0, low_included=False), Range(0)
FRACTION = Range(0, 1, low_included=False)


class Column(NamedTuple):
    name: str
    unit: str  # as stored; "" for a pure number
    meaning: str
    symbol: str = ""  # TeX, without dollars; "" if the name serves
    clause: str = ""  # of EN 1999-1-1:2007
    stage: str = ""  # of a result; the group of an input
    kind: Kind = "number"
    choices: tuple[str, ...] = ()
    default: float | str | bool | None = None
    allowed: Range = Range()

    def plain(self, value: float) -> float | str | bool:
        """A value of the engine's that is not null, as a user would give it."""
        if self.kind == "choice":
            return self.choices[int(value)]
        return bool(value) if self.kind == "flag" else float(value)

    def coded(self, plain: float | str | bool) -> float:
        """The reverse of `plain`."""
        return self.choices.index(plain) if isinstance(plain, str) else plain


def _stage(stage: str, *columns: Column) -> dict[str, Column]:
    return {column.name: column._replace(stage=stage) for column in columns}


def _positive(name: str, unit: str, meaning: str, symbol: str = "", default: float | None = None) -> Column:
    return Column(name, unit, meaning, symbol, default=default, allowed=POSITIVE)


def _choice(name: str, meaning: str, choices: tuple[str, ...], default: str | None = None) -> Column:
    return Column(name, "", meaning, kind="choice", choices=choices, default=default)


# These names are dimensions only of the built-in shapes; a drawn section may use any of them as it likes.
DIMENSIONS = _stage(
    "dimensions",
    _positive("h", "mm", "overall depth", "h"),
    _positive("b", "mm", "overall width; the top of a hat", "b"),
    _positive("b_top", "mm", "width of the top flange", "b_{top}"),
    _positive("b_bottom", "mm", "width of the bottom flange", "b_{bottom}"),
    Column("c", "mm", "lip, or bottom flange of a hat", "c", allowed=NOT_NEGATIVE),
    _positive("d", "mm", "outer diameter", "d"),
    _positive("t", "mm", "thickness of every wall", "t"),
    _positive("tw", "mm", "web thickness", "t_w"),
    _positive("tf", "mm", "flange thickness", "t_f"),
    _positive("tf_top", "mm", "thickness of the top flange", "t_{f,top}"),
    _positive("tf_bottom", "mm", "thickness of the bottom flange", "t_{f,bottom}"),
    Column("r", "mm", "root radius; the outer radius of an rhs", "r", default=0.0, allowed=NOT_NEGATIVE),
)

INPUTS = {
    **_stage(
        "material",
        _choice("alloy", "alloy and temper, from Table 3.2b", ALLOYS),
        _choice("form", "product form; EP is open or hollow as the section is", FORMS, "EP"),
        _positive("fo", "MPa", "0.2 % proof strength", "f_o"),
        _positive("fu", "MPa", "ultimate tensile strength", "f_u"),
        _choice("buckling_class", "buckling class of the material (EN)", ("A", "B")),
        Column("heat_treated", "", "the material is heat-treated (ENV)", kind="flag"),
        _positive("E", "MPa", "modulus of elasticity", "E", 70_000.0),
        _positive("G", "MPa", "shear modulus", "G", 27_000.0),
        _positive("gamma_M1", "", "partial factor on yield and buckling", r"\gamma_{M1}", 1.10),
        _positive("gamma_M2", "", "partial factor on fracture", r"\gamma_{M2}", 1.25),
        _positive("It_factor", "", "factor on the torsion constant", default=1.0),
    ),
    **_stage(
        "welds",
        Column("b_haz", "mm", "reach of the heat-affected zone", "b_{haz}", allowed=NOT_NEGATIVE),
        Column("rho_o_haz", "", "HAZ factor on fo", r"\rho_{o,haz}", allowed=FRACTION),
        Column("rho_u_haz", "", "HAZ factor on fu", r"\rho_{u,haz}", allowed=FRACTION),
        _choice("process", "welding process", ("MIG", "TIG"), "MIG"),
        Column("cross_weld", "", "a weld across the whole section", kind="flag", default=False),
        Column(
            "x_weld",
            "mm",
            "place of the cross weld, from the end with the larger moment",
            "x_{weld}",
            allowed=NOT_NEGATIVE,
        ),
    ),
    **_stage(
        "lengths",
        _positive("L", "mm", "member length", "L"),
        _positive("ky", "", "buckling length factor about y", "k_y", 1.0),
        _positive("kz", "", "buckling length factor about z", "k_z", 1.0),
        _positive("kw", "", "buckling length factor in torsion", "k_w", 1.0),
        _positive("Lcr_y", "mm", "buckling length about y; ky·L if not given", "L_{cr,y}"),
        _positive("Lcr_z", "mm", "buckling length about z; kz·L if not given", "L_{cr,z}"),
        _positive("Lcr_T", "mm", "buckling length in torsion; kw·L if not given", "L_{cr,T}"),
        _positive("L_LT", "mm", "length between lateral restraints; L if not given", "L_{LT}"),
        _positive("kz_LT", "", "end restraint of a beam against lateral bending", "k_{z,LT}", 1.0),
        _positive("kw_LT", "", "end restraint of a beam against warping", "k_{w,LT}", 1.0),
    ),
    **_stage(
        "loading",
        _choice("load_case", "shape of the My diagram", LOAD_CASES, "end_moments"),
        Column("psi", "", "smaller end moment over the larger", r"\psi", default=1.0, allowed=Range(-1, 1)),
        Column("zg", "mm", "load height above the shear centre; positive destabilises", "z_g", default=0.0),
        _positive("C1", "", "factor of Mcr for the moment diagram", "C_1"),
        Column("C2", "", "factor of Mcr for the load height", "C_2", allowed=NOT_NEGATIVE),
        Column("C3", "", "factor of Mcr for monosymmetry", "C_3"),
    ),
    **_stage(
        "actions",
        Column("N_Ed", "N", "axial force; compression is positive", "N_{Ed}", default=0.0),
        Column("My_Ed", "Nmm", "largest moment about y; positive compresses +z", "M_{y,Ed}", default=0.0),
        Column("Mz_Ed", "Nmm", "moment about z; positive compresses +y", "M_{z,Ed}", default=0.0),
        Column("q_Ed", "N/mm", "uniform load on a hat, for flange bending", "q_{Ed}"),
    ),
}


def _class(name: str, meaning: str) -> Column:
    return Column(name, "", meaning, clause="6.1.4", kind="integer")


def _buckling_mode(axis: str, mode: str, clause: str) -> tuple[Column, ...]:
    return (
        Column(f"lambda_{axis}", "", f"relative slenderness, {mode}", rf"\bar\lambda_{axis}", clause),
        Column(f"chi_{axis}", "", f"reduction factor, {mode}", rf"\chi_{axis}", "6.3.1.2"),
        Column(f"N_b_{axis}_Rd", "N", f"buckling resistance, {mode}", f"N_{{b,{axis},Rd}}", "6.3.1.1"),
    )


RESULTS = {
    **_stage(
        "always",
        Column("row", "", "index in the whole space", kind="integer"),
        _choice("status", "ok, or the reason that results are missing", STATUSES),
    ),
    **_stage(
        "section",
        Column("A", "mm2", "gross area", "A", "Annex J"),
        Column("mass", "kg/m", "mass per length", "m"),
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
    ),
    **_stage(
        "effective",
        _class("class_N", "class in compression"),
        _class("class_y", "class in bending about y"),
        _class("class_z", "class in bending about z"),
        Column("A_eff", "mm2", "effective area in compression, with the HAZ", "A_{eff}", "6.1.5"),
        Column("Ieff_y", "mm4", "effective second moment about y", "I_{eff,y}", "6.2.5"),
        Column("Ieff_z", "mm4", "effective second moment about z", "I_{eff,z}", "6.2.5"),
        Column("Weff_y", "mm3", "effective elastic modulus about y", "W_{eff,y}", "6.2.5"),
        Column("Weff_z", "mm3", "effective elastic modulus about z", "W_{eff,z}", "6.2.5"),
        Column("alpha_y", "", "shape factor about y", r"\alpha_y", "Table 6.4"),
        Column("alpha_z", "", "shape factor about z", r"\alpha_z", "Table 6.4"),
        Column("N_t_Rd", "N", "resistance of the section in tension", "N_{t,Rd}", "6.2.3"),
        Column("N_c_Rd", "N", "resistance of the section in compression", "N_{c,Rd}", "6.2.4"),
        Column("My_Rd", "Nmm", "resistance of the section in bending about y", "M_{y,Rd}", "6.2.5"),
        Column("Mz_Rd", "Nmm", "resistance of the section in bending about z", "M_{z,Rd}", "6.2.5"),
    ),
    **_stage(
        "column",
        Column("Ncr_y", "N", "critical load, flexure about y", "N_{cr,y}", "Annex I"),
        Column("Ncr_z", "N", "critical load, flexure about z", "N_{cr,z}", "Annex I"),
        Column("Ncr_T", "N", "critical load, torsion", "N_{cr,T}", "Annex I"),
        Column("Ncr_TF", "N", "lowest critical load whose mode twists", "N_{cr,TF}", "Annex I"),
        *_buckling_mode("y", "flexure about y", "6.3.1.2"),
        *_buckling_mode("z", "flexure about z", "6.3.1.2"),
        *_buckling_mode("T", "torsional or torsional-flexural", "6.3.1.4"),
        Column("N_b_Rd", "N", "buckling resistance, the least of all modes", "N_{b,Rd}", "6.3.1.1"),
        _choice("mode", "governing buckling mode", ("y", "z", "T")),
    ),
    **_stage(
        "beam",
        Column("Mcr", "Nmm", "critical moment", "M_{cr}", "Annex I"),
        Column("lambda_LT", "", "relative slenderness, lateral-torsional", r"\bar\lambda_{LT}", "6.3.2"),
        Column("chi_LT", "", "reduction factor, lateral-torsional", r"\chi_{LT}", "6.3.2"),
        Column("M_b_Rd", "Nmm", "lateral-torsional buckling resistance", "M_{b,Rd}", "6.3.2"),
    ),
    **_stage(
        "interaction",
        Column("U_section", "", "interaction sum of the section", "U_{section}", "6.2.9"),
        Column("U_y", "", "interaction sum, flexural buckling about y", "U_y", "6.3.3"),
        Column("U_z", "", "interaction sum, flexural buckling about z", "U_z", "6.3.3"),
        Column("U_LT", "", "interaction sum, lateral-torsional buckling", "U_{LT}", "6.3.3"),
        Column("U", "", "largest interaction sum; at most 1 passes", "U", "6.3.3"),
        Column("load_factor", "", "factor on all actions that gives U = 1"),
    ),
    **_stage(
        "flange",
        Column("k_h", "", "lateral load on a bottom flange over the load on its web", "k_h"),
        Column("v_flange", "mm", "largest lateral deflection of a bottom flange", "v"),
        Column("sigma_web", "MPa", "largest transverse bending stress in a web", r"\sigma_{web}"),
        Column("sigma_flange_root", "MPa", "largest lateral bending stress at the root", r"\sigma_{root}"),
        Column("sigma_flange_tip", "MPa", "largest lateral bending stress at the tip", r"\sigma_{tip}"),
        Column("sigma_x", "MPa", "main bending stress in the bottom flanges at midspan", r"\sigma_x"),
    ),
}

COLUMNS = DIMENSIONS | INPUTS | RESULTS


def results_of(*stages: str) -> list[str]:
    return [name for name, column in RESULTS.items() if column.stage in stages]
