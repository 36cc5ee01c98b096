"""A hat's bottom flange as a beam on the elastic foundation that its web provides (TALAT example 10.1)."""

import numpy as np

from tests.reference import thin_walled
from tests.reference.maximum import largest


def response(x, span):
    """v·k/p + 2i·M·λ²/p for a simple span under the line load p; x and span are multiplied by λ."""
    root = -(1 + 1j)
    return complex(np.expm1(root * x) * np.expm1(root * (span - x)) / (1 + np.exp(root * span)))


def peaks(span):
    """The largest v·k/p and M·λ²/p. The waves from a support have died out by λx = 10."""
    reach = min(span / 2, 10)
    deflection = largest(lambda x: response(x, span).real, 0, reach)
    return deflection, largest(lambda x: response(x, span).imag / 2, 0, reach)


def hat(h, b, c, tw, tf, L, q_Ed, E=70e3):
    """The flange stage, as magnitudes, from the midline of half the section under half the load."""
    web, top, bottom, q = h - tf, (b - tw) / 2, c - tw / 2, abs(q_Ed) / 2
    nodes = [(-bottom, 0), (0, 0), (0, web), (top, web)]
    half = thin_walled.constants(nodes, [(0, 1, tf), (1, 2, tw), (2, 3, tf)])
    Iy = half.Iy - (top + bottom) * tf**3 / 12  # the method leaves out the own-thickness inertia
    k_h = half.Iyz / (2 * Iy)

    area = bottom * tf + 0.27 * web * tw
    to_root = bottom**2 * tf / 2 / area
    inertia = tf * bottom**3 / 3 - area * to_root**2
    foundation = E * tw**3 / (4 * web**3)
    decay = (foundation / (4 * E * inertia)) ** 0.25
    relative_deflection, relative_moment = peaks(decay * L)
    deflection = relative_deflection * k_h * q / foundation
    moment = relative_moment * k_h * q / decay**2
    return {
        "k_h": k_h,
        "v_flange": deflection,
        "sigma_web": 6 * foundation * deflection * web / tw**2,
        "sigma_flange_root": moment * to_root / inertia,
        "sigma_flange_tip": moment * (bottom - to_root) / inertia,
        "sigma_x": q * L**2 / 8 * max(half.z_gc, web - half.z_gc) / Iy,
    }
