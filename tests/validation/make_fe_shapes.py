"""Regenerate fe_shapes.json: `python -m tests.validation.make_fe_shapes` (needs the `peers` extra).

No coefficient is fitted to these sections, and the fit uses another solver.
"""

import json
from importlib.metadata import version
from pathlib import Path

import numpy as np
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from tests.validation.solid_outlines import graded_outline, random_dimensions

SEED = 9
SECTIONS_PER_SHAPE = 30
PLATES = ("h", "b", "tw", "tf", "r")

# A typical section first, then the extremes of the range. Random sections make up the number.
CHOSEN = {
    "i": (PLATES, [(160, 80, 5, 8, 10), (360, 240, 6, 4, 0), (60, 36, 3, 10, 16), (70, 64, 12, 4, 25)]),
    "mono_i": (
        ("h", "b_top", "b_bottom", "tw", "tf_top", "tf_bottom", "r"),
        [
            (200, 120, 70, 6, 10, 8, 10),
            (100, 160, 40, 4, 12, 5, 8),  # plastic axis in the top flange
            (100, 80, 50, 5, 9, 6, 14),  # in the top fillets
            (90, 40, 100, 4, 5, 10, 6),  # in the bottom flange
            (90, 40, 60, 5, 6, 10, 16),  # in the bottom fillets
        ],
    ),
    "tee": (
        PLATES,
        [
            (80, 80, 7, 9, 8),  # plastic axis in the flange
            (100, 60, 8, 8, 16),  # in the fillets
            (120, 50, 9, 3, 5),  # in the stem, below the fillets
            (30, 36, 3, 10, 16),
            (180, 240, 3, 4, 0),
            (60, 110, 12, 5, 36),  # in very large fillets
        ],
    ),
    "channel": (
        PLATES,
        [
            (120, 55, 6, 8, 8),
            (240, 120, 4, 2, 0),
            (50, 30, 3, 10, 15),
            (80, 36, 12, 4, 24),
            (60, 20, 5, 5, 15),
        ],
    ),
    "zed": (PLATES, [(100, 50, 5, 6, 6), (240, 120, 4, 2, 0), (50, 30, 3, 10, 15), (80, 36, 12, 4, 24)]),
    "cruciform": (
        PLATES,
        [(100, 100, 6, 6, 6), (240, 120, 4, 2, 0), (40, 36, 3, 10, 15), (70, 72, 8, 8, 20)],
    ),
    "angle": (
        ("h", "b", "t", "r"),
        [(80, 50, 6, 6), (180, 180, 3, 0), (30, 30, 10, 0), (40, 28, 8, 20), (25, 25, 6, 18)],
    ),
    "rhs": (
        PLATES,
        [
            (120, 60, 4, 4, 8),
            (180, 120, 3, 2, 0),
            (40, 40, 10, 10, 0),
            (100, 40, 10, 10, 20),
            (80, 60, 3, 9, 15),
        ],
    ),
    "lipped_channel": (("h", "b", "c", "t"), [(150, 60, 20, 3), (120, 120, 10, 2), (40, 24, 12, 6)]),
    "hat": (
        ("h", "b", "c", "tw", "tf"),
        [(60, 50, 25, 3, 3), (120, 120, 60, 2, 2), (40, 36, 20, 9, 3), (40, 36, 30, 3, 10)],
    ),
    "tube": (("d", "t"), [(100, 5), (120, 2), (40, 10)]),
}


def solid_constants(polygon):
    geometry = Geometry(polygon)
    # Zero sets no limit on the element size: the outline's points grade the mesh.
    section = Section(geometry.create_mesh(mesh_sizes=0))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    section.calculate_plastic_properties()

    area = section.get_area()
    y_gc, z_gc = section.get_c()
    Iy, Iz, Iyz = section.get_ic()
    y_sc, z_sc = section.get_sc()
    top, bottom, right, left = section.get_z()
    Wpl_y, Wpl_z = section.get_s()
    lengths = {"y_gc": y_gc, "z_gc": z_gc, "y_sc": y_sc, "z_sc": z_sc, "zj": section.get_beta()[0] / 2}
    results = {
        "A": area,
        "Iy": Iy,
        "Iz": Iz,
        # Mesh noise is written as the zero that it stands for.
        "Iyz": Iyz if abs(Iyz) > 1e-9 * Iy else 0,
        **{name: value if abs(value) > 1e-4 * area**0.5 else 0 for name, value in lengths.items()},
        "It": section.get_j(),
        "Iw": section.get_gamma() if section.get_gamma() > 1e-8 * (Iy + Iz) * area else 0,
        "Wel_y": min(top, bottom),
        "Wel_z": min(right, left),
        "Wpl_y": Wpl_y,
        "Wpl_z": Wpl_z,
    }
    return {name: float(f"{value:.6g}") for name, value in results.items()}


def main():
    rng = np.random.default_rng(SEED)
    entries = []
    for shape, (names, rows) in CHOSEN.items():
        sections = [dict(zip(names, row, strict=True)) for row in rows]
        sections += [random_dimensions(shape, rng) for _ in range(SECTIONS_PER_SHAPE - len(rows))]
        for parameters in sections:
            results = solid_constants(graded_outline(shape, parameters))
            entries.append({"shape": shape, "parameters": parameters, "results": results})
    write_figures(
        "fe_shapes.json", "shapes", entries, "Held out of every fit; the origin is the centre of the box."
    )


def write_figures(file_name, key, entries, remark):
    about = (
        f"From sectionproperties {version('sectionproperties')}, on solid meshes of quadratic triangles with "
        f"nu = 0. Written by make_{Path(file_name).stem}.py. mm. About the drawn axes, y right and z up. "
        "Warping varies across each wall. Wel is to the farthest point of the outline. A larger top flange "
        f"gives a positive zj. {remark}"
    )
    lines = ",\n".join(f"  {json.dumps(entry)}" for entry in entries)
    text = f'{{\n "about": {json.dumps(about)},\n "{key}": [\n{lines}\n ]\n}}\n'
    Path(__file__).with_name(file_name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
