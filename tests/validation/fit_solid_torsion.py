"""Refit sweep.sections.solid_torsion: `python -m tests.validation.fit_solid_torsion` (`peers` extra).

Solves seeded random sections by finite elements (about two minutes), fits each group of coefficients from its
present values, and prints the groups to paste into the module, then the errors that remain.
"""

from typing import NamedTuple

import cytriangle
import numpy as np
from scipy import sparse
from scipy.optimize import least_squares
from scipy.sparse.linalg import spsolve

from sweep.sections import solid_torsion
from tests.validation.solid_outlines import OUTLINES, graded_outline, random_dimensions

SEED = 1
SHAPES = [shape for shape in OUTLINES if shape != "tube"]

# Sections a shape, and the limits of their dimensions. The last two lie beyond the fitted range,
# where mainly overestimates count.
SETS = {
    "range": (400, {}),
    "compact": (400, {"stockiest": 2, "slenderest": 12}),
    "wide": (120, {"wall_ratio": 12, "largest_root": 6}),
    "stocky": (120, {"stockiest": 0.05, "wall_ratio": 8, "largest_root": 4}),
}

# The constant and the shapes that each group of coefficients is fitted to.
GROUPS = {
    "L_JUNCTION": ("It", ["channel", "zed", "angle"]),
    "T_JUNCTION": ("It", ["i", "mono_i", "tee"]),
    "X_JUNCTION": ("It", ["cruciform"]),
    "SHARP_CORNER": ("It", ["lipped_channel", "hat"]),
    "CELL": ("It", ["rhs"]),
    "I_WARPING": ("Iw", ["i"]),
    "CHANNEL_WARPING": ("Iw", ["channel"]),
    "ZED_WARPING": ("Iw", ["zed"]),
    "TEE_WARPING": ("Iw", ["tee"]),
    "ANGLE_WARPING": ("Iw", ["angle"]),
    "CRUCIFORM_WARPING": ("Iw", ["cruciform"]),
    "RHS_WARPING": ("Iw", ["rhs"]),
    "LIPPED_WARPING": ("Iw", ["lipped_channel"]),
    "HAT_WARPING": ("Iw", ["hat"]),
}


class Sample(NamedTuple):
    """Sections of one shape. `midline` and `solid` hold a row of It and a row of Iw."""

    shape: str
    dimensions: dict
    midline: np.ndarray
    solid: np.ndarray


def solve_torsion(shape, parameters, finest=0.04):
    """It and Iw from the warping function on 6-node triangles, at a fraction of sectionproperties' time."""
    polygon = graded_outline(shape, parameters, finest)
    vertices, segments = [], []
    for ring in (polygon.exterior, *polygon.interiors):
        first, count = len(vertices), len(ring.coords) - 1
        vertices += [list(point) for point in ring.coords[:-1]]
        segments += [[first + k, first + (k + 1) % count] for k in range(count)]
    drawing = {"vertices": vertices, "segments": segments}
    if polygon.interiors:
        drawing["holes"] = [[0.0, 0.0]]
    mesh = cytriangle.triangulate(drawing, "pq30o2")
    nodes, elements = np.array(mesh["vertices"]), np.array(mesh["triangles"])

    # Gauss points of a square collapsed onto the triangle: exact for the square of a quadratic.
    roots, weights = np.polynomial.legendre.leggauss(3)
    u, v = (grid.ravel() for grid in np.meshgrid((roots + 1) / 2, (roots + 1) / 2))
    weight = np.outer(weights, weights).ravel() * (1 - u) / 4
    p, q, s = (1 - u) * (1 - v), u, (1 - u) * v
    basis = np.array([p * (2 * p - 1), q * (2 * q - 1), s * (2 * s - 1), 4 * q * s, 4 * s * p, 4 * p * q])
    along_q = [1 - 4 * p, 4 * q - 1, 0 * p, 4 * s, -4 * s, 4 * (p - q)]
    along_s = [1 - 4 * p, 0 * p, 4 * s - 1, 4 * q, 4 * (p - s), -4 * q]

    jacobian = nodes[elements[:, 1:3]] - nodes[elements[:, :1]]
    area = np.abs(np.linalg.det(jacobian))[:, None] * weight
    gradient = np.einsum("eij,jng->ieng", np.linalg.inv(jacobian), np.array([along_q, along_s]))
    y, z = np.einsum("eni,ng->ieg", nodes[elements], basis)
    blocks = np.einsum("ieng,iemg,eg->enm", gradient, gradient, area)
    places = np.repeat(elements, 6, axis=1).ravel(), np.tile(elements, 6).ravel()
    stiffness = sparse.csc_array((blocks.ravel(), places))
    element_loads = np.einsum("ieng,ieg->en", gradient, np.array([z, -y]) * area)
    load = np.bincount(elements.ravel(), element_loads.ravel())
    warping = np.r_[0, spsolve(stiffness[1:, 1:], load[1:])]
    It = np.sum((y * y + z * z) * area) - warping @ load
    return It, _warping_constant(y.ravel(), z.ravel(), (warping[elements] @ basis).ravel(), area.ravel())


def _warping_constant(y, z, warping, area):
    """Moving the pole to the shear centre takes the best-fitting plane out of the warping."""
    root = np.sqrt(area)
    plane = np.column_stack([root, root * y, root * z])
    rest = root * warping - plane @ np.linalg.lstsq(plane, root * warping)[0]
    return rest @ rest


def _midline(shape, h, b=0, c=0, t=0, tw=0, tf=0, r=0, b_top=0, b_bottom=0, tf_top=0, tf_bottom=0):
    """Walls as (start node, step in y, step in z, thickness); each adds a node after node 0."""
    tw, tf = tw or t, tf or t
    match shape:
        case "i":
            return _midline("mono_i", h, tw=tw, b_top=b, b_bottom=b, tf_top=tf, tf_bottom=tf)
        case "mono_i":
            web = (0, 0, h - (tf_top + tf_bottom) / 2, tw)
            top = [(1, side * b_top / 2, 0, tf_top) for side in (-1, 1)]
            return [web, *top, *[(0, side * b_bottom / 2, 0, tf_bottom) for side in (-1, 1)]]
        case "channel" | "zed":
            side = 1 if shape == "channel" else -1
            return [(0, 0, h - tf, tw), (1, b - tw / 2, 0, tf), (0, side * (b - tw / 2), 0, tf)]
        case "tee":
            return [(0, 0, tf / 2 - h, tw), (0, b / 2, 0, tf), (0, -b / 2, 0, tf)]
        case "cruciform":
            return [(0, 0, h / 2, tw), (0, 0, -h / 2, tw), (0, b / 2, 0, tf), (0, -b / 2, 0, tf)]
        case "angle":
            return [(0, 0, h - t / 2, t), (0, b - t / 2, 0, t)]
        case "lipped_channel":
            flange, lip = b - t, c - t / 2
            return [(0, 0, h - t, t), (0, flange, 0, t), (1, flange, 0, t), (2, 0, lip, t), (3, 0, -lip, t)]
        case "hat":
            web, foot = tf - h, c - tw / 2
            return [(0, b - tw, 0, tf), (0, 0, web, tw), (1, 0, web, tw), (2, -foot, 0, tf), (3, foot, 0, tf)]


def midline_constants(shape, parameters):
    """It and Iw of thin-walled theory on the sharp-cornered midline."""
    if shape == "rhs":
        tw, tf = parameters["tw"], parameters["tf"]
        h, b = parameters["h"] - tf, parameters["b"] - tw
        It = 2 * (b * h) ** 2 / (b / tf + h / tw) + 2 * (b * tf**3 + h * tw**3) / 3
        return It, (b * h * (h * tf - b * tw) / (h * tf + b * tw)) ** 2 * (b * tf + h * tw) / 24
    nodes, samples, It = [np.zeros(3)], [], 0
    for start, dy, dz, t in _midline(shape, **parameters):
        y, z, _ = nodes[start]
        step, length = np.array([dy, dz, y * dz - z * dy]), np.hypot(dy, dz)
        nodes.append(nodes[start] + step)
        samples += [(*(nodes[start] + step * (0.5 + side / 12**0.5)), length * t / 2) for side in (-1, 1)]
        It += length * t**3 / 3
    return It, _warping_constant(*np.array(samples).T)


def make_sample(shape, sections, solid):
    dimensions = {name: np.array([section[name] for section in sections], float) for name in sections[0]}
    midline = [midline_constants(shape, section) for section in sections]
    return Sample(shape, dimensions, np.transpose(midline), np.transpose(solid))


def solve_samples():
    rng = np.random.default_rng(SEED)
    samples = {}
    for name, (count, limits) in SETS.items():
        for shape in SHAPES:
            sections = [random_dimensions(shape, rng, **limits) for _ in range(count)]
            samples[name, shape] = make_sample(shape, sections, [solve_torsion(shape, s) for s in sections])
    return samples


def relative_errors(sample, constant):
    function = getattr(solid_torsion, "i_section" if sample.shape == "i" else sample.shape)
    correction = function(**sample.dimensions)
    if constant == "It":
        return (sample.midline[0] + correction.It_extra) / sample.solid[0] - 1
    return (sample.midline[1] * correction.Iw_factor + correction.Iw_extra) / sample.solid[1] - 1


def fit(group, samples):
    constant, shapes = GROUPS[group]
    present = getattr(solid_torsion, group)

    def install(values):
        if isinstance(present, solid_torsion.Flanged):
            source = iter(values)
            values = solid_torsion.Flanged(*(tuple(next(source) for _ in part) for part in present))
        setattr(solid_torsion, group, values)

    def residuals(coefficients):
        install(tuple(coefficients))
        errors = {
            name: np.concatenate([relative_errors(samples[name, shape], constant) for shape in shapes])
            for name in SETS
        }
        beyond = (0.4 if constant == "It" else 0.02) * np.tanh(np.r_[errors["wide"], errors["stocky"]])
        weighted = np.r_[errors["range"], errors["compact"], np.maximum(beyond, -0.002)]
        # Errors over 1 % count with their fourth power, since the worst case is what gets quoted.
        return weighted * np.hypot(1, weighted / 0.01)

    fitted = least_squares(residuals, np.hstack(present)).x
    install(tuple(round(float(value), 4) for value in fitted))
    print(f"{group} = {getattr(solid_torsion, group)}")


def print_errors(samples):
    for (name, shape), sample in samples.items():
        errors = {constant: relative_errors(sample, constant) for constant in ("It", "Iw")}
        spans = [f"{constant} {e.min():+7.1%} to {e.max():+7.1%}" for constant, e in errors.items()]
        print(f"{name:8} {shape:15}", *spans, sep="   ")


def main():
    samples = solve_samples()
    for group in GROUPS:
        fit(group, samples)
    print_errors(samples)


if __name__ == "__main__":
    main()
