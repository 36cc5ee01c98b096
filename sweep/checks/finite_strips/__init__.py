"""Elastic buckling of the cross-section by finite strips: signature curves, and the modes of each kind.

The kernels are imported where they are used, so that a section that is screened out never loads them.
"""

from sweep.checks.finite_strips.curves import mode_shape, signature, wall_stresses
from sweep.checks.finite_strips.modes import LOADS, Modes, modes_needs, screened_modes, section_modes
from sweep.checks.finite_strips.stages import CHECK

__all__ = [
    "CHECK",
    "LOADS",
    "Modes",
    "mode_shape",
    "modes_needs",
    "screened_modes",
    "section_modes",
    "signature",
    "wall_stresses",
]
