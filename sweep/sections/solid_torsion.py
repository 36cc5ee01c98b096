"""Corrections from midline theory to the torsion constants of the solid outline.

It is Σ l·t³/3, less a loss at each free end, plus a gain at each junction. The junction terms are this
project's fit to finite elements, not the standard's: see docs/finite-elements.md.
"""

import numpy as np

from sweep.engine.branching import Value
from sweep.sections import solid_warping
from sweep.sections.geometry import Correction
from sweep.sections.solid_warping import Fit, junction_area

END_LOSS = 0.105  # times t⁴, at the free end of a long plate
SQUARE = 0.93  # the ratio of thickness to width at which a plate starts to twist about its other side

# Fitted by tests/validation/fit_solid_torsion.py. Each function names the coefficients that it unpacks.
T_CORE: Fit = (0.3244, 0.1305, 0.2001, 0.4478, 0.1301, -0.0017)
T_TERMS: Fit = (0.0058, -0.1222, 1.249, 0.2413, 0.7112, 0.5106)
L_CORE: Fit = (0.2759, -0.0742, 0.2594, 0.1877, 0.0661, 0.0832)
L_TERMS: Fit = (0.0916, -0.0723, 0.7476, 0.6336)
X_CORE: Fit = (0.623, -0.0361, 0.4621, 0.4953, 0.2953, 0.1644)
X_TERMS: Fit = (-0.288, -0.2341, 1.0706, 0.1794)
CELL_AREA: Fit = (1.1995, 0.5183, -0.3545, 0.3884)
CELL_PATH: Fit = (0.2195, 0.5594, 0.4295)
CELL_WALLS: Fit = (0.3689, -0.6715)


def _fourth(length: Value) -> Value:
    return np.square(np.square(length))


def _plate(t: Value, width: Value, midline: Value) -> tuple[Value, Value]:
    """The side about which a plate twists, and by how much l·t³/3 overstates a plate thicker than wide."""
    limit = SQUARE * width
    if not np.any(t > limit):
        return t, 0.0
    side = np.minimum(t, limit)
    return side, midline * t * (t * t - side * side) * (1 / 3)


def _overlap(t: Value, side: Value, other: Value) -> Value:
    """A plate thicker than wide lies along the other plate and swallows it: l·t³/3 of what is swallowed."""
    return 0.0 if side is t else (t - side) * other * other * other * (1 / 3)


def _heel(t: Value, side: Value, other: Value) -> Value:
    """At an L the midline also stops half the other plate short of such a plate's width."""
    return 0.0 if side is t else (t - side) * other * (side * side - other * other) * (1 / 6)


def _core(fit: Fit, w: Value, f: Value, r: Value, *reaches: Value) -> Value:
    """The gain of a junction goes with its area squared, and fades where a limb ends close to it."""
    gain = np.square(junction_area(fit, w, f, r))
    fading = 1.0
    for reach in reaches:
        fading = fading + gain / _fourth(reach)
    return gain / fading


def _root(t: Value, other: Value, r: Value, overlap: float, fillet: float) -> Value:
    """The end of a plate in a junction: a free end, if the other plate and the fillet vanish."""
    return t * t * t * (overlap * other + fillet * r - END_LOSS * t)


def _t_junction(b: Value, tw: Value, r: Value, w: Value, f: Value, *stem: tuple[Value, Value]) -> Value:
    """A flange with its two free ends, on a web. A `stem` with a free end is given as (h, tf)."""
    overlap, fillet, flange_fade, web_share, stem_fade, flange_share = T_TERMS
    reaches = [(b - web_share * tw) * (1 / flange_fade)]
    reaches += [(h - flange_share * tf) * (1 / stem_fade) for h, tf in stem]
    return _core(T_CORE, w, f, r, *reaches) + _root(w, f, r, overlap, fillet) - 2 * END_LOSS * _fourth(f)


def _joint(core: Fit, terms: Fit, w: Value, f: Value, r: Value, *limbs: tuple[Value, Value]) -> Value:
    """An L or a cross. Each limb with a free end is (its outer length, the other plate's thickness)."""
    overlap, fillet, fade, share = terms
    thin, thick = np.minimum(w, f), np.maximum(w, f)
    reaches = [(length - share * t) * (1 / fade) for length, t in limbs]
    return _core(core, thin, thick, r, *reaches) + _root(thick, thin, r, overlap, fillet)


def _outstand(b: Value, tw: Value, r: Value, w: Value, f: Value) -> Value:
    """An L junction and the free end of its flange."""
    return _joint(L_CORE, L_TERMS, w, f, r, (b, tw)) - END_LOSS * _fourth(f)


def i_section(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    (w, web_excess), (f, flange_excess) = _plate(tw, h, h - tf), _plate(tf, b, b)
    It_extra = 2 * _t_junction(b, tw, r, w, f) - (2 * flange_excess + web_excess + _overlap(tf, f, w))
    return Correction(It_extra, 0.0, 2 * solid_warping.half_i(h, b, tw, tf, r, w, f).Iw)


def mono_i(
    *, h: Value, b_top: Value, b_bottom: Value, tw: Value, tf_top: Value, tf_bottom: Value, r: Value
) -> Correction:
    w, web_excess = _plate(tw, h, h - 0.5 * (tf_top + tf_bottom))
    It_extra, halves, clear = -web_excess, [], h - tf_top - tf_bottom
    for b, tf in ((b_top, tf_top), (b_bottom, tf_bottom)):
        f, flange_excess = _plate(tf, b, b)
        It_extra = It_extra + _t_junction(b, tw, r, w, f) - (flange_excess + 0.5 * _overlap(tf, f, w))
        height = clear + 2 * tf  # of the symmetrical I that has this half
        halves.append(solid_warping.half_i(height, b, tw, tf, r, np.minimum(tw, SQUARE * height), f))
    return Correction(It_extra, 0.0, solid_warping.mono_i(*halves))


def tee(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    (w, stem_excess), (f, flange_excess) = _plate(tw, h, h - 0.5 * tf), _plate(tf, b, b)
    junction = _t_junction(b, tw, r, w, f, (h, tf))
    twice = 0.5 * (_overlap(tf, f, w) + _overlap(tw, w, f))
    It_extra = junction - END_LOSS * _fourth(w) - (stem_excess + flange_excess + twice)
    return Correction(It_extra, 0.0, solid_warping.tee(h, b, tw, tf, r, w, f))


def _web_with_outstands(h: Value, b: Value, tw: Value, tf: Value, r: Value, zed: bool) -> Correction:
    (w, web_excess), (f, flange_excess) = _plate(tw, h, h - tf), _plate(tf, b, b - 0.5 * tw)
    excess = 2 * (flange_excess - _heel(tf, f, w) - _heel(tw, w, f)) + web_excess
    It_extra = 2 * _outstand(b, tw, r, w, f) - excess
    return Correction(It_extra, 0.0, solid_warping.channel_or_zed(h, b, tw, tf, r, w, f, zed))


def channel(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    return _web_with_outstands(h, b, tw, tf, r, zed=False)


def zed(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    return _web_with_outstands(h, b, tw, tf, r, zed=True)


def cruciform(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    (w, upright_excess), (f, level_excess) = _plate(tw, h, h), _plate(tf, b, b)
    ends = END_LOSS * (_fourth(w) + _fourth(f) + _fourth(np.minimum(w, f)))
    excess = upright_excess + level_excess + _overlap(tf, f, w) + _overlap(tw, w, f)
    It_extra = _joint(X_CORE, X_TERMS, w, f, r, (b, tw), (h, tf)) - ends - excess
    return Correction(It_extra, 0.0, solid_warping.cruciform(h, b, tw, tf, r, w, f))


def angle(*, h: Value, b: Value, t: Value, r: Value) -> Correction:
    It_extra = _joint(L_CORE, L_TERMS, t, t, r, (b, t), (h, t)) - 2 * END_LOSS * _fourth(t)
    return Correction(It_extra, 0.0, solid_warping.angle(h, b, t, r))


def lipped_channel(*, h: Value, b: Value, c: Value, t: Value) -> Correction:
    It_extra = 2 * (_joint(L_CORE, L_TERMS, t, t, 0.0) + _outstand(c, t, 0.0, t, t))
    return Correction(It_extra, 0.0, solid_warping.hat(b, h, c, t, t, t, t, side=-1))


def hat(*, h: Value, b: Value, c: Value, tw: Value, tf: Value) -> Correction:
    w, web_excess = _plate(tw, h, h - tf)
    (f, top_excess), (foot, foot_excess) = _plate(tf, b, b - tw), _plate(tf, c, c - 0.5 * tw)
    corners = _joint(L_CORE, L_TERMS, w, f, 0.0) + _outstand(c, tw, 0.0, w, foot)
    heels = _heel(tf, f, w) + _heel(tf, foot, w) + _heel(tw, w, f) + _heel(tw, w, foot)
    It_extra = 2 * (corners + heels - (web_excess + foot_excess)) - top_excess
    return Correction(It_extra, 0.0, solid_warping.hat(h, b, c, tw, tf, w, f, side=1))


def rhs(*, h: Value, b: Value, tw: Value, tf: Value, r: Value) -> Correction:
    """Bredt's formula on the path that the shear flow takes round the corners. Iw stays the midline's."""
    area_mixed, area_outer, area_thin, area_thick = CELL_AREA
    path_corner, path_step, path_thin = CELL_PATH
    walls_thick, walls_thin = CELL_WALLS
    height, width = h - tf, b - tw
    (w, web_excess), (f, flange_excess) = _plate(tw, h, height), _plate(tf, b, width)
    thin, thick = np.minimum(w, f), np.maximum(w, f)
    outer = np.minimum(r, np.maximum(tw, tf))
    inner = r - outer
    area, path = height * width, width / tf + height / tw
    # Rounding four corners of a thin wall takes (4 - π)·r² off its area, and (4 - π)·r off half its length.
    rounding = 4 - np.pi
    lost_area = (
        inner * (rounding * inner + area_mixed * outer)
        + outer * (area_outer * outer + area_thin * thin)
        + area_thick * thick * thick
    )
    lost_path = (
        path_corner + (path_step * thick + path_thin * inner) / thin + (rounding - path_thin) * inner / thick
    )
    cell = np.square(area - lost_area) / (path - lost_path) - area * area / path
    walls = thick * thick * thick * (walls_thick * thick + walls_thin * thin)
    return Correction(2 * (cell - (web_excess + flange_excess)) - walls, 1.0, 0.0)
