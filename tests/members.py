"""Seeded members, each both as inputs of the product and as a section of the plain reference."""

from typing import NamedTuple

import numpy as np
import pandas as pd

import sweep
from tests.reference import members, shapes
from tests.reference.inputs import EN, ENV, Material, Member, Options, Torsion

BUILT_IN = ("i", "mono_i", "channel", "tee", "rhs", "lipped_channel")
KINDS = (*BUILT_IN, "welded_i", "welded_box")

WELDED_I = sweep.Section(
    nodes=[[y, z] for z in ("-h/2", "h/2") for y in ("-b/2", 0, "b/2")],
    walls=[[0, 2, "tf"], [3, 5, "tf"], [1, 4, "tw"]],
    welds=[{"at": [0, "-h/2"]}, {"at": [0, "h/2"]}],
)
WELDED_BOX = sweep.Section(
    nodes=[["-b_top/2", 0], ["b_top/2", 0], ["-b/2", 0], ["b/2", 0], ["-b/2", "-h"], ["b/2", "-h"]],
    walls=[[0, 1, "t_top"], [2, 4, "tw"], [3, 5, "tw"], [4, 5, "t_bottom"]],
    welds=[{"at": ["-b/2", 0]}, {"at": ["b/2", 0]}],
)


def one(section, **inputs):
    """The results of one member, with None for null."""
    row = sweep.evaluate(section, **inputs).iloc[0]
    return {name: None if pd.isna(value) else value for name, value in row.items()}


def dimensions(kind, random):
    """Deeper than wide, and from stocky to very slender."""
    h = random.uniform(120, 260)
    b, t = h * random.uniform(0.4, 0.6), h / np.exp(random.uniform(np.log(11), np.log(70)))
    tw, tf = t * random.uniform(0.8, 1.1), t * random.uniform(1, 1.3)
    return {
        "mono_i": {"h": h, "b_top": b, "b_bottom": 0.7 * b, "tw": tw, "tf_top": tf, "tf_bottom": t},
        "lipped_channel": {"h": h, "b": b, "c": t + b * random.uniform(0.1, 0.3), "t": t},
        "welded_i": {"h": h, "b": b, "tw": tw, "tf": tf, "b_haz": random.uniform(10, 40)},
        "welded_box": {
            "b_top": 1.7 * b,
            "b": 0.8 * b,
            "h": h,
            "t_top": t,
            "tw": tw,
            "t_bottom": tf,
            "b_haz": 20,
        },
    }.get(kind, {"h": h, "b": b, "tw": tw, "tf": tf})


class Case(NamedTuple):
    kind: str
    dimensions: dict
    material: Material
    member: Member
    options: Options
    actions: dict

    @property
    def section(self):
        return {"welded_i": WELDED_I, "welded_box": WELDED_BOX}.get(self.kind, self.kind)

    @property
    def inputs(self):
        material, member = self.material, self.member
        names = ["fo", "fu", "heat_treated" if material.code == ENV else "buckling_class", "code"]
        inputs = {name: getattr(material, name) for name in (*names, "rho_o_haz", "rho_u_haz")}
        inputs |= {name: value for name, value in vars(member).items() if value is not None}
        return self.dimensions | inputs | self.actions | {"options": self.options.__dict__}

    def expected(self, found):
        """`found` is the product's working. Torsion, Mcr and the plastic bound have tests of their own."""
        torsion = Torsion(*(found[name] for name in ("It", "Iw", "y_sc", "z_sc", "zj", "yj_p")))
        member = Member(**vars(self.member) | {"Mcr": found["Mcr"]})
        section = getattr(shapes, self.kind)(**self.dimensions)
        material = members.with_its_zone(section, self.material, self.options, self.dimensions.get("b_haz"))
        return members.check(
            section, material, torsion, member, self.options, **self.actions, to_linear=found["to_linear"]
        )


def random_case(kind, seed):
    random = np.random.default_rng([KINDS.index(kind), seed])

    def pick(*choices):
        return choices[random.integers(len(choices))]

    sizes, fo, L = dimensions(kind, random), random.uniform(110, 300), random.uniform(500, 5000)
    material = Material(
        fo=fo,
        fu=fo * random.uniform(1.1, 1.5),
        code=(EN, ENV)[seed % 2],
        buckling_class="AB"[seed // 2 % 2],
        heat_treated=seed // 2 % 2 == 0,
        rho_o_haz=random.uniform(0.45, 0.9),
        rho_u_haz=random.uniform(0.55, 0.9),
    )
    cross_weld, x_weld = pick((False, None), (False, None), (True, None), (True, L * random.uniform(0, 1)))
    loading = pick(
        {}, {"psi": random.uniform(-1, 1)}, {"psi": random.uniform(-1, 1)}, {"load_case": "uniform"}
    )
    member = Member(
        L, Lcr_z=pick(L, L / 2), L_LT=pick(L, L, L / 2), cross_weld=cross_weld, x_weld=x_weld, **loading
    )
    options = Options(
        pick("clear", "midline") if kind not in BUILT_IN else "clear",
        pick("face", "face", "midline"),
        pick("interpolate", "interpolate", "elastic"),
        pick("full", "full", "simple"),
    )
    force = fo * sizes["h"] * sizes.get("tw", sizes.get("t"))
    actions = {
        "N_Ed": force * pick(0, 0.1, 0.3, -0.3) * random.uniform(0.5, 1),
        "My_Ed": force * sizes["h"] * pick(0, 0.2, 0.1, -0.2) * random.uniform(0.5, 1),
        "Mz_Ed": force * sizes["h"] * pick(0, 0, 0.01, -0.01),
    }
    return Case(kind, sizes, material, member, options, actions)
