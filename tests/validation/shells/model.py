"""The peak load of a column or beam from a nonlinear shell model, solved by CalculiX (``ccx``).

Half the member is modelled, from one end to a plane of symmetry at midspan, in eight-node shells
of a Ramberg-Osgood material without residual stress. The end is pushed or turned step by step
until the load falls. A case is a dictionary:

========== ========================================================================================
nodes      points [y, z] of the midline, in mm
walls      [node, node, thickness]; walls meet only at their ends
material   ``E``, ``fo`` and the exponent ``n``
L          the length
ends       ``simple``: free to turn and warp. ``pinned``: a rigid platen that turns about the
           centroid. ``fixed``: a platen that does not turn
compressed for a beam under uniform moment, the direction [dy, dz] of its compressed side
modes      imperfections [half-waves, amplitude], each the finite-strip mode of that half-wave
bow        [dy, dz] at midspan
size       the greatest width of an element
along      the number of elements in the whole length
strain     about the mean strain at the peak (the extreme one of a beam), which sizes the steps
========== ========================================================================================
"""

import math
import os
import re
import subprocess
import tempfile
import time
from pathlib import Path

import cufsm_rs
import numpy as np

POISSON = 0.3
GAUGE = 1e8  # N/mm. The load is read from the shortening of this spring, in series with the member.
LEVER = 100.0  # mm. A platen's slope is carried as the movement of a point this far out.
STOPS = (0.35, *np.geomspace(0.55, 16, 48).round(4))  # at which the load is read, in a case's `strain`


class Midline:
    """A case's section, divided into elements of three points, about its centroid."""

    def __init__(self, case):
        points = [np.array(node, float) for node in case["nodes"]]
        self.elements, self.t = [], []
        for first, last, t in case["walls"]:
            pieces = math.ceil(math.dist(points[first], points[last]) / case["size"] - 1e-6)
            inner = np.linspace(points[first], points[last], 2 * pieces + 1)[1:-1]
            chain = [first, *range(len(points), len(points) + len(inner)), last]
            points.extend(inner)
            self.elements += [chain[2 * k : 2 * k + 3] for k in range(pieces)]
            self.t += [t] * pieces
        self.area = np.zeros(len(points))  # Simpson's weights, exact for a linear stress's moment
        for (a, middle, b), t in zip(self.elements, self.t, strict=True):
            self.area[[a, middle, b]] += math.dist(points[a], points[b]) * t * np.array([1, 4, 1]) / 6
        self.points = np.array(points) - np.average(points, axis=0, weights=self.area)
        self.E = case["material"]["E"]
        #: The compressive stress at each point for 1 at the most compressed one.
        self.stress = np.ones(len(points))
        self.modulus = self.area.sum()
        if "compressed" in case:
            height = self.points @ case["compressed"]
            self.stress = height / height.max()
            self.modulus = self.area @ height**2 / height.max()

    def buckle(self, half_wave):
        """The lowest critical stress at a half-wave, and its mode [dy, dz] with a peak of 1."""
        pairs = [
            (a, b, t)
            for (first, middle, last), t in zip(self.elements, self.t, strict=True)
            for a, b in ((first, middle), (middle, last))
        ]
        model = cufsm_rs.Model(
            prop=[[1, self.E, self.E, POISSON, POISSON, self.E / (2 + 2 * POISSON)]],
            node=[[k + 1, *at, 1, 1, 1, 1, self.stress[k]] for k, at in enumerate(self.points)],
            elem=[[k + 1, a + 1, b + 1, t, 1] for k, (a, b, t) in enumerate(pairs)],
        )
        result = cufsm_rs.strip(model, [half_wave], neigs=1)
        shape = result.mode_shape(0, 0)
        mode = np.column_stack([shape.u[0], shape.w[0]])
        moved = np.hypot(*mode.T)
        crest = np.argmax(moved > 0.999 * moved.max())
        outwards = math.copysign(1, mode[crest] @ self.points[crest] + 1e-9)
        return float(np.ravel(result.load_factors)[0]), outwards * mode / moved.max()


def imperfect(case, midline, x):
    """The section's points at each station of ``x``, with the bow and the modes added."""
    L = case["L"]
    clamp = np.sin(np.pi * x / L) if case["ends"] == "fixed" else 1.0
    shapes = [(1, np.broadcast_to(case["bow"], midline.points.shape))]
    for waves, amplitude in case["modes"]:
        half_wave = L / (waves + 1) if case["ends"] == "fixed" and waves == 1 else L / waves
        shapes.append((waves, amplitude * midline.buckle(half_wave)[1]))
    return midline.points + sum(
        np.multiply.outer(clamp * np.cos(waves * np.pi * (x / L - 0.5)), shape) for waves, shape in shapes
    )


def equation(terms):
    terms = [term for term in terms if abs(term[2]) > 1e-9]
    return ["*EQUATION", f"{len(terms)}", *(f"{n},{dof},{c:.10f}" for n, dof, c in terms)]


def materials(material):
    plastic = np.geomspace(4e-6, 0.1, 30)
    stress = material["fo"] * (plastic / 0.002) ** (1 / material["n"])
    elastic = ["*ELASTIC", f"{material['E']},{POISSON}"]
    table = [f"{s:.4f},{e:.8f}" for s, e in zip(stress, plastic - plastic[0], strict=True)]
    return ["*MATERIAL,NAME=ELASTIC", *elastic, "*MATERIAL,NAME=ALLOY", *elastic, "*PLASTIC", *table]


def end_conditions(case, midline, end, gauge, jack):
    """Tie the end's points to the jack and the gauge, whose movements add up."""
    drive = [(gauge, 1, -1.0), (jack, 1, -1.0)]
    if case["ends"] == "simple":
        # Only the movement that the stress does work on is imposed, so the end may warp.
        share = midline.area * midline.stress / (midline.area @ midline.stress**2)
        lines = equation([*((end[k], 1, share[k]) for k in np.argsort(-abs(share))), *drive])
    else:
        lines = []
        for node, (y, z) in zip(end, midline.points, strict=True):
            lines += equation([(node, 1, 1.0), *drive, (jack, 2, y / LEVER), (jack, 3, z / LEVER)])
    lines += ["*BOUNDARY", f"{gauge},2,3", *(f"{node},2,3" for node in end)]
    return lines if case["ends"] == "pinned" else [*lines, f"{jack},2,3"]


def symmetry(near, middle):
    """Hold the walls level at midspan: both edges of a narrow ring of elements move sideways as one.

    CalculiX's own constraints on a shell's rotation also restrain its twist, and gave peaks up to 60 %
    above the elastic critical load.
    """
    pairs = [[(a, dof, 1.0), (b, dof, -1.0)] for a, b in zip(near, middle, strict=True) for dof in (2, 3)]
    return [*(line for pair in pairs for line in equation(pair)), "*BOUNDARY", *(f"{n},1,1" for n in middle)]


def deck(case, midline):
    """The input file for CalculiX."""
    rings, half, narrow = math.ceil(case["along"] / 2) + 1, case["L"] / 2, min(midline.t)
    x = np.append(np.linspace(0, half - narrow, 2 * rings - 1), [half - narrow / 2, half])
    number = 1 + np.arange(len(x) * len(midline.points)).reshape(len(x), -1)
    gauge, jack = number.max() + 1, number.max() + 2
    lines = ["*NODE", f"{gauge},-20,0,0", f"{jack},-10,0,0"]
    centres = {middle for _, middle, _ in midline.elements}
    for s, section in enumerate(imperfect(case, midline, x)):
        lines += [
            f"{number[s, k]},{x[s]:.6f},{y:.6f},{z:.6f}"
            for k, (y, z) in enumerate(section)
            if s % 2 == 0 or k not in centres
        ]
    lines += materials(case["material"])
    count = 0
    for (a, middle, b), t in zip(midline.elements, midline.t, strict=True):
        for s in range(0, 2 * rings, 2):
            count += 1
            nodes = number[[s, s + 2, s + 2, s, s + 1, s + 2, s + 1, s], [a, a, b, b, a, middle, b, middle]]
            # A beam's first ring stays elastic: the linear end stress would else cap the moment.
            material = "ELASTIC" if s == 0 and "compressed" in case else "ALLOY"
            lines += [f"*ELEMENT,TYPE=S8R,ELSET=E{count}", ",".join(map(str, [count, *nodes]))]
            lines += [f"*SHELL SECTION,ELSET=E{count},MATERIAL={material}", f"{t}"]
    lines += ["*ELEMENT,TYPE=SPRING1,ELSET=GAUGE", f"{count + 1},{gauge}"]
    lines += ["*SPRING,ELSET=GAUGE", "1", f"{GAUGE:.1f}", "*NSET,NSET=GAUGE", f"{gauge}"]
    lines += end_conditions(case, midline, number[0], gauge, jack)
    lines += symmetry(number[-3], number[-1])
    lines += ["*TIME POINTS,NAME=STOPS", *(f"{reach:.4f}" for reach in STOPS)]
    lines += ["*STEP,NLGEOM,INC=200", "*CONTROLS,PARAMETERS=FIELD", "0.02,0.05"]
    lines += ["*STATIC", f"{STOPS[0]},{STOPS[-1]},1e-4,{STOPS[-1]}"]
    lines += ["*BOUNDARY", f"{jack},1,1,{STOPS[-1] * case['strain'] * half:.6f}"]
    lines += ["*NODE PRINT,NSET=GAUGE,TIME POINTS=STOPS", "U", "*END STEP"]
    return "\n".join(lines) + "\n"


def _forces(results):
    text = results.read_text() if results.exists() else ""
    return [-GAUGE * float(u) for u in re.findall(r"displacements.*\n\s*\d+\s+(\S+) .*\n", text)]


def peak(case):
    """The greatest load (N) or moment (Nmm), and whether the path was followed beyond it."""
    midline = Midline(case)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "half.inp").write_text(deck(case, midline))
        results = Path(folder, "half.dat")
        environment = os.environ | {"GFORTRAN_UNBUFFERED_ALL": "y", "OMP_NUM_THREADS": "1"}
        with subprocess.Popen(
            ["ccx", "half"], cwd=folder, env=environment, stdout=subprocess.DEVNULL
        ) as solver:
            while solver.poll() is None:
                time.sleep(0.1)
                forces = _forces(results)
                if forces and forces[-1] < max(forces):
                    solver.terminate()
        forces = _forces(results)
    if not forces:
        raise RuntimeError("CalculiX gave no result")
    stress = max(forces) / (midline.area @ midline.stress**2)
    return round(stress * midline.modulus), forces[-1] < max(forces)
