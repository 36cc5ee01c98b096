"""The parts found in real extrusions must not promise a higher buckling stress than finite strips give."""

import math

import numpy as np
import pytest

import sweep
from kernels.eurocode9.kinds import Edge
from sweep.sections.drawn import drawn_geometry
from tests.sections.drawn.drawings import arc, box, line, rounded, section, slenderness
from tests.sections.drawn.finite_strips import NU, E, critical_stresses

PLATE = math.pi**2 * E / (12 * (1 - NU**2))
LIPPED = [(50, 20), (50, 0), (0, 0), (0, 120), (50, 120), (50, 100)]


def deck(points, t=2):
    """A box whose top, through these points, is its only slender wall."""
    webs = line([(0, 0), (0, -60)], 2.5) + line([(200, points[-1][1]), (200, -60)], 2.5)
    return line([(0, 0), *points], t) + webs + line([(0, -60), (200, -60)], 10)


def ribs(places, depth, t=2):
    return [((y, 0), (y, -depth), t, t) for y in places]


FLAT = [(200, 0)]
EXTRUSIONS = {
    "screw port": deck(FLAT) + line(arc((100, -4), 4, -45, 225, 6), 1.5),
    "four ribs": deck(FLAT) + ribs(range(40, 200, 40), 15),
    "nine ribs": deck(FLAT) + ribs(range(20, 200, 20), 25),
    "rib off centre": deck(FLAT) + ribs([50], 12),
    "hollow rib": deck(FLAT) + line([(80, 0), (90, -25), (110, -25), (120, 0)], 2),
    "double skin": deck(FLAT, 1.5) + line([(0, -4), (200, -4)], 1.5) + ribs(range(20, 200, 20), 4, 1.5),
    "groove": deck([(90, 0), (90, -12), (110, -12), (110, 0), *FLAT]),
    "deep groove": deck([(90, 0), (90, -18), (110, -18), (110, 0), *FLAT]),
    "joggle": deck([(100, 0), (100, -12), (200, -12)]),
    "zigzag": deck([(10 * n, 5 * (n % 2)) for n in range(1, 21)]),
    "camber": deck([(20 * n, 0.08 * n * (10 - n)) for n in range(1, 11)]),
    "haunches": box(b=120, h=80) + line([(15, 0), (0, -15)], 2) + line([(105, 0), (120, -15)], 2),
    "truss deck": box(b=300, h=40) + line([(50 * n, -40 * (n % 2)) for n in range(7)], 2),
    "plank": line([(0, 0), (300, 0)], 2.5)
    + [wall for y in range(0, 301, 100) for wall in ribs([y], 40) + line([(y - 12, -40), (y + 12, -40)], 3)],
    "rounded lipped channel": line(rounded(LIPPED, 4), 2),
    "return lips": line([(38, 20), *LIPPED, (38, 100)], 1.5),
    "inset lips": line([(50, 0), (0, 0), (0, 60), (50, 60)], 2)
    + ribs([41], 12)
    + line([(41, 60), (41, 72)], 2),
    "sigma": line([*LIPPED[:3], (0, 30), (12, 42), (12, 78), (0, 90), *LIPPED[3:]], 1.5),
    "double hat": line([(50 * (n // 2), 40 * ((n + 1) // 2 % 2)) for n in range(10)], 1.5),
    "flat oval": line(arc((40, 0), 30, -90, 90, 10) + arc((-40, 0), 30, 90, 270, 10), 1.5, closed=True),
    "half round": line(arc((0, 0), 40, -90, 90, 12), 1.5, closed=True),
    "ellipse": line([(y, 0.6 * z) for y, z in arc((0, 0), 60, 0, 360, 32)], 1.5),
}


def test_the_strips_give_the_plate_buckling_stress_of_a_square_tube():
    (stress,) = critical_stresses(drawn_geometry(section(box(b=100, h=100, t=1)), {}), [100])
    assert stress == pytest.approx(4 * PLATE / 100**2, rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXTRUSIONS)
def test_the_worst_part_or_the_distortion_comes_no_later_than_the_extrusion(name):
    drawing = section(EXTRUSIONS[name])
    geometry, lengths = drawn_geometry(drawing, {}), np.geomspace(10, 3000, 20)
    parts = geometry.plates(False).parts
    promised = min(
        (4 if p.edge == Edge.INTERNAL else 0.425) * PLATE / (p.factor * slenderness(p)) ** 2 for p in parts
    )
    member = sweep.evaluate(
        drawing,
        options={"strips": "never"},
        L=lengths,
        columns=["A", "Ncr_y", "Ncr_z", "Ncr_TF"],
        fo=250,
        buckling_class="A",
    )
    overall = member[["Ncr_y", "Ncr_z", "Ncr_TF"]].min(axis=1) / member.A
    stresses = critical_stresses(geometry, lengths)
    local = stresses[stresses < 0.6 * overall].min()
    found = sweep.evaluate(
        drawing, columns=["A", "N_c_Rd", "Ncr_dist"], fo=250, buckling_class="A", gamma_M1=1
    ).iloc[0]
    # Example 5.2, which is the standard's own treatment, promises 1.11 times the strips' stress.
    assert np.fmin(promised, found.Ncr_dist / found.A) < 1.1 * local
    # Nor is it wasteful: the section carries most of the stress at which it buckles or yields.
    assert found.N_c_Rd / found.A > 0.7 * min(local, 250)
