"""The warping constant of each built-in shape's solid outline.

In a level or upright plate the warping function is bilinear, so its integrals are closed expressions. A
junction sets the warping of one plate back against the next by a `shift`, an area of the order of its own
thickness squared. The coefficients are this project's fit: see docs/finite-elements.md.

`w` and `f` are the web's and the flange's thickness, but no more than about the plate's own width.
"""

from typing import NamedTuple

import numpy as np

from sweep.engine.branching import Value

Fit = tuple[float, ...]

# Fitted by tests/validation/fit_solid_torsion.py. Each function names the coefficients that it unpacks.
I_SHIFT: Fit = (-0.3085, 0.6397, 0.6355, -0.1062, 0.6277, 0.0686)
I_TERMS: Fit = (0.2595, 0.8274, 1.5521, 1.5103, 3.2567, 0.2957, 0.1645)
CHANNEL_SHIFT: Fit = (0.2361, 0.1639, 0.9362, 0.4681)
CHANNEL_FLANGE: Fit = (0.3433, 1.6666, -0.2484, 0.946, 0.6236)
CHANNEL_FILLET: Fit = (0.1918, 0.035, 0.2989, 0.7538)
CHANNEL_WEB: Fit = (2.6336, 0.7077, 0.1621, 0.0518, 0.8235, 0.7964)
ZED_SHIFT: Fit = (0.1844, 0.1251, 0.5935, 0.2576)
ZED_FLANGE: Fit = (1.1172, 1.8193, -0.2814, 0.7702, 0.4548)
ZED_FILLET: Fit = (0.2935, 0.014, 0.2499, 0.9235)
ZED_WEB: Fit = (2.0534, 0.9102, 0.1672, 0.0558, 1.0616, 0.776)
TEE_SHIFT: Fit = (-0.0965, 0.36, -0.046, -0.0285, 0.4792, -0.2951)
TEE_TERMS: Fit = (2.0184, 1.3488, 1.9527, 0.7781, 0.0256)
ANGLE_TERMS: Fit = (1.2165, 1.2567, 0.0001)
CRUCIFORM_TERMS: Fit = (1.7003, 0.3614, 0.4402, 0.0493)
HAT_TERMS: Fit = (0.1723, 0.082, -0.3628, 0.0984, 0.3679, 0.6896, 0.6026)
LIPPED_TERMS: Fit = (0.1294, 0.444, 0.0549, 0.0549, 0.0537, 0.6068, 3.7506)


def junction_area(fit: Fit, w: Value, f: Value, r: Value) -> Value:
    """A quadratic form in two thicknesses and the root radius."""
    return w * (fit[0] * f + fit[1] * w + fit[2] * r) + r * (fit[3] * f + fit[4] * r) + fit[5] * f * f


class HalfI(NamedTuple):
    """A flange with its fillets and half the web. Each warps as y times its lever about mid-height."""

    flange: Value  # ∫y² dA
    lever: Value
    web: Value
    fillets: Value
    reach: Value  # of the web and the fillets, and twice their lever
    Iw: Value

    @property
    def inertia(self) -> Value:
        return self.flange + self.web + self.fillets

    @property
    def moment(self) -> Value:
        return self.flange * self.lever + (0.25 * self.web + 0.5 * self.fillets) * self.reach


def half_i(h: Value, b: Value, tw: Value, tf: Value, r: Value, w: Value, f: Value) -> HalfI:
    core_w, core_r, reach_shift, reach_f, web_f, fillet_w, fillet_r = I_TERMS
    shift = junction_area(I_SHIFT, w, f, r)
    b2, f2 = b * b, f * f
    flange = tf * b * b2 * (1 / 12)
    through = np.square(tf * (b2 - f2) / (b2 + f2)) * (1 / 12)  # as an ellipse: a square flange hardly warps
    lever = 0.5 * (h - tf) - shift * (b - core_w * w - core_r * r) / b2
    reach = h - reach_shift * shift / h - reach_f * f
    web = tw * w * w * np.maximum(h - web_f * f, 0) * (1 / 24)
    fillets = np.square(r * (fillet_w * w + fillet_r * r))
    Iw = flange * (lever * lever + through) + (web * (1 / 12) + 0.25 * fillets) * reach * reach
    return HalfI(flange, lever, web, fillets, reach, Iw)


def mono_i(top: HalfI, bottom: HalfI) -> Value:
    """The pole moves from where the halves meet to the shear centre."""
    return top.Iw + bottom.Iw - np.square(top.moment - bottom.moment) / (top.inertia + bottom.inertia)


def channel_or_zed(
    h: Value, b: Value, tw: Value, tf: Value, r: Value, w: Value, f: Value, zed: bool
) -> Value:
    """From a pole on the web. Ordinates are twice the warping, and areas are those of one half."""
    shift_w, shift_wr, shift_r, shift_f = ZED_SHIFT if zed else CHANNEL_SHIFT
    rise_shift, core_w, core_f, rise_wf, rise_w = ZED_FLANGE if zed else CHANNEL_FLANGE
    area_r, area_w, fillet_y, fillet_shift = ZED_FILLET if zed else CHANNEL_FILLET
    web_f, web_w, root_w, root_r, reach_shift, reach_w = ZED_WEB if zed else CHANNEL_WEB
    w2, r2, between, clear = w * w, r * r, h - tf, h - 2 * tf
    shift = shift_w * w2 + shift_wr * w * r + shift_r * r2 + shift_f * f * f
    flange, fillet = tf * b, area_r * r2 + area_w * w2
    y, spread = 0.5 * (b - tw), tf * tf * (1 / 3)
    mean, at_fillet = between * y - shift, fillet_y * r * clear - fillet_shift * shift
    rise = between * b - shift * (rise_shift + (core_w * w + core_f * f) / b) + rise_wf * w * f - rise_w * w2
    in_flange = mean * mean + spread * y * y + (rise * rise + spread * b * b) * (1 / 12)
    if zed:  # take out the mean
        moment, weight = flange * mean + fillet * at_fillet, flange + fillet + 0.5 * tw * clear
    else:  # move the pole to the shear centre
        moment = flange * (mean * between - spread * y) + fillet * at_fillet * clear
        weight = flange * (between * between + spread) + (fillet + tw * clear * (1 / 6)) * clear * clear
    across = flange * in_flange + fillet * at_fillet * at_fillet - moment * moment / weight
    web = w2 * tw * np.maximum(h - web_f * f - web_w * w, 0) * (1 / 144)
    reach = h - (reach_shift * shift + reach_w * w2) / h
    return 0.5 * across + (web + r2 * np.square(root_w * w + root_r * r)) * reach * reach


def hat(h: Value, b: Value, c: Value, tw: Value, tf: Value, w: Value, f: Value, side: int) -> Value:
    """From a pole on the top. With `side` -1 the feet turn inward, as the lips of a channel."""
    shift_w, shift_f, rise_wf, rise_w, rise_f, end_w, end_f = HAT_TERMS if side > 0 else LIPPED_TERMS
    y_web, depth, toe, offset = 0.5 * (b - tw), h - tf, c - tw, 0.5 * side * c
    web, foot, y_foot = tw * h, tf * toe, y_web + offset
    web_spread, foot_spread = tw * tw * (1 / 12), toe * toe * (1 / 12)
    at_web, at_foot = 0.5 * depth * y_web - shift_w * w * w, depth * (y_web - offset) - shift_f * f * f
    rise = y_web * h - w * (rise_wf * f + rise_w * w) - rise_f * f * f
    square_depth, square_foot = depth * depth, y_foot * y_foot + foot_spread
    through_web = web_spread * (np.square(h - end_w * w) + 3 * square_depth)
    in_web = at_web * at_web + (rise * rise + through_web) * (1 / 12)
    in_foot = at_foot * at_foot + square_depth * foot_spread + tf * tf * square_foot * (1 / 12)
    moment = web * (at_web * y_web - 0.5 * web_spread * depth) + foot * (
        at_foot * y_foot - depth * foot_spread
    )
    clear = b - 2 * tw
    inertia = web * (y_web * y_web + web_spread) + foot * square_foot + tf * clear * clear * clear * (1 / 24)
    top = b * tf * np.square(tf * (b - end_f * f)) * (1 / 144)
    return 2 * (web * in_web + foot * in_foot - moment * moment / inertia) + top


def _in_series(first: Value, second: Value) -> Value:
    return first * second / (first + second)


def tee(h: Value, b: Value, tw: Value, tf: Value, r: Value, w: Value, f: Value) -> Value:
    """Each plate warps through its thickness; a wide flange holds the stem's pole up at the junction."""
    reach_shift, reach_f, lever_shift, end_f, step = TEE_TERMS
    shift = junction_area(TEE_SHIFT, w, f, r)
    stem, flange = h * tw * w * w * (1 / 12), b * tf
    reach, lever = h - reach_shift * shift / h - reach_f * f, 0.5 * (h - tf) - lever_shift * shift / b
    in_flange = np.square(tf * (b - end_f * f)) * (1 / 144) + step * shift * shift
    held = _in_series(stem, flange * b * b * (1 / 12))
    return stem * reach * reach * (1 / 12) + held * lever * lever + flange * in_flange


def angle(h: Value, b: Value, t: Value, r: Value) -> Value:
    """Each leg is the stem of a tee, held by the other."""
    end, root, fillet = ANGLE_TERMS
    cube, legs = t * t * t * (1 / 12), h + b

    def leg(own: Value, other: Value) -> Value:
        stem, reach = own * cube, other - 0.5 * t
        held = _in_series(stem, t * reach * reach * reach * (1 / 3 - 0.25 * other / legs))
        return stem * np.square(own - end * t) * (1 / 12) + 0.25 * held * np.square(own - root * t)

    return leg(h, b) + leg(b, h) + np.square(fillet * r * r) * t * legs


def cruciform(h: Value, b: Value, tw: Value, tf: Value, r: Value, w: Value, f: Value) -> Value:
    end, crossing, root, fillet = CRUCIFORM_TERMS
    upright = h * tw * np.square(w * (h - end * w * w / h - crossing * f - root * r))
    level = b * tf * np.square(f * (b - end * f * f / b - crossing * w - root * r))
    return (upright + level) * (1 / 144) + np.square(fillet * r * r * r)
