"""Refit the solid corrections: `python -m tests.validation.fit_solid_torsion` (needs the `peers` extra).

Solves seeded random sections by finite elements (about five minutes) and fits each group of coefficients
from its present values. Prints the groups, to paste into their modules, then the errors on other sections.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

import sweep
from sweep.sections import solid_torsion, solid_warping
from tests.validation.solid_outlines import OUTLINES, random_dimensions
from tests.validation.solid_solver import solve_torsion

FIT_SEED, CHECK_SEED = 1, 2
SHAPES = [shape for shape in OUTLINES if shape != "tube"]

# Sections a shape, and the limits of their dimensions. The last two lie beyond the range and count little.
SETS = {
    "range": (500, {}),
    "compact": (400, {"slenderest": 10}),
    "wide": (150, {"wall_ratio": 10, "largest_root": 8}),
    "stubby": (200, {"stockiest": 0.05, "slenderest": 20, "wall_ratio": 6}),
}
CLOSER_LOOK = {"i": 2, "channel": 3}  # their Iw has the tightest target
WEIGHTS = {
    "It": {"range": 1, "compact": 1, "wide": 0.15, "stubby": 0.12},
    "Iw": {"range": 1, "compact": 1, "wide": 0.025, "stubby": 0.007},
}

# The constant, the groups of coefficients that are fitted together, and the shapes that use them.
FITS = [
    ("It", ["T_CORE", "T_TERMS"], ["i", "mono_i", "tee"]),
    ("It", ["L_CORE", "L_TERMS"], ["channel", "zed", "angle", "lipped_channel", "hat"]),
    ("It", ["X_CORE", "X_TERMS"], ["cruciform"]),
    ("It", ["CELL_AREA", "CELL_PATH", "CELL_WALLS"], ["rhs"]),
    ("Iw", ["I_SHIFT", "I_TERMS"], ["i"]),
    ("Iw", ["CHANNEL_SHIFT", "CHANNEL_FLANGE", "CHANNEL_FILLET", "CHANNEL_WEB"], ["channel"]),
    ("Iw", ["ZED_SHIFT", "ZED_FLANGE", "ZED_FILLET", "ZED_WEB"], ["zed"]),
    ("Iw", ["TEE_SHIFT", "TEE_TERMS"], ["tee"]),
    ("Iw", ["ANGLE_TERMS"], ["angle"]),
    ("Iw", ["CRUCIFORM_TERMS"], ["cruciform"]),
    ("Iw", ["HAT_TERMS"], ["hat"]),
    ("Iw", ["LIPPED_TERMS"], ["lipped_channel"]),
]


class Sample(NamedTuple):
    """Sections of one shape, with their It and Iw by finite elements and by midline theory."""

    shape: str
    dimensions: dict
    solid: dict
    midline: dict


def correction(shape, dimensions):
    return getattr(solid_torsion, "i_section" if shape == "i" else shape)(**dimensions)


def make_sample(shape, sections, solved):
    dimensions = {name: np.array([section[name] for section in sections], float) for name in sections[0]}
    present = sweep.evaluate(shape, columns=["It", "Iw"], **dimensions)
    applied = correction(shape, dimensions)
    # Iw_factor is 0 or 1, so what is left of Iw is the midline's share.
    midline = {"It": present.It.to_numpy() - applied.It_extra, "Iw": present.Iw.to_numpy() - applied.Iw_extra}
    return Sample(shape, dimensions, dict(zip(("It", "Iw"), np.transpose(solved), strict=True)), midline)


def solve_samples(seed, share=1, shapes=SHAPES):
    samples = {}
    for shape in shapes:
        for set_number, (name, (count, limits)) in enumerate(SETS.items()):
            rng = np.random.default_rng([seed, SHAPES.index(shape), set_number])
            number = round(count * share * CLOSER_LOOK.get(shape, 1))
            sections = [random_dimensions(shape, rng, **limits) for _ in range(number)]
            samples[name, shape] = make_sample(shape, sections, [solve_torsion(shape, s) for s in sections])
    return samples


def relative_errors(sample, constant):
    extra = getattr(correction(sample.shape, sample.dimensions), f"{constant}_extra")
    return (sample.midline[constant] + extra) / sample.solid[constant] - 1


def fit(constant, groups, shapes, samples):
    module = solid_torsion if constant == "It" else solid_warping
    present = [getattr(module, group) for group in groups]
    bounds = np.cumsum([len(values) for values in present])[:-1]

    def install(coefficients):
        for group, values in zip(groups, np.split(coefficients, bounds), strict=True):
            setattr(module, group, tuple(values.tolist()))

    def residuals(coefficients):
        install(coefficients)
        errors = np.concatenate(
            [
                weight * np.arcsinh(relative_errors(samples[name, shape], constant))
                for name, weight in WEIGHTS[constant].items()
                for shape in shapes
            ]
        )
        # Errors over 1.5 % count with their fourth power, since the worst case is what gets quoted.
        # The last term holds still whatever the sections leave undetermined.
        return np.r_[errors * np.hypot(1, errors / 0.015), 0.001 * (coefficients - np.hstack(present))]

    install(least_squares(residuals, np.hstack(present), max_nfev=200).x.round(4))
    for group in groups:
        print(f"{group}: Fit = {getattr(module, group)}")


def print_errors(samples):
    for (name, shape), sample in samples.items():
        errors = {constant: relative_errors(sample, constant) for constant in ("It", "Iw")}
        spans = [f"{constant} {e.min():+7.1%} to {e.max():+7.1%}" for constant, e in errors.items()]
        print(f"{name:8} {shape:15}", *spans, sep="   ")


def main():
    samples = solve_samples(FIT_SEED)
    for constant, groups, shapes in FITS:
        fit(constant, groups, shapes, samples)
    print_errors(solve_samples(CHECK_SEED, share=0.5))


if __name__ == "__main__":
    main()
