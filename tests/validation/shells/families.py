"""The members that the shell model is run on: midlines in mm, with their length and ends."""

import itertools
import math


def drawn(*lines):
    """Nodes and walls from lines given as (thickness, point, point, ...)."""
    nodes, walls = [], []
    for t, *points in lines:
        points = [[round(y, 4) + 0.0, round(z, 4) + 0.0] for y, z in points]
        for point in points:
            if point not in nodes:
                nodes.append(point)
        walls += [[nodes.index(a), nodes.index(b), t] for a, b in itertools.pairwise(points)]
    return {"nodes": nodes, "walls": walls}


def mirrored(*lines, y=-1, z=1):
    return (*lines, *((t, *((y * a, z * b) for a, b in points)) for t, *points in lines))


def four_faces(*lines):
    turned = ((t, *((-z, y) for y, z in points)) for t, *points in lines)
    return mirrored(*lines, *turned, y=-1, z=-1)


def arc(radius, first, last, facets, centre=(0, 0)):
    angles = (math.radians(first + (last - first) * k / facets) for k in range(facets + 1))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def c_section(t, *half):
    """A section symmetric about y, from the middle of its web to its upper tip."""
    return drawn((t, *((y, -z) for y, z in reversed(half)), *half))


def zed(h, b, c, t):
    half = [(0, h / 2), (b, h / 2), *([(b, h / 2 - c)] if c else [])]
    return drawn((t, *((-y, -z) for y, z in reversed(half)), *half))


def lipped(h, b, c, t):
    outer = {"h": h + t, "b": b + t, "c": c + t / 2, "t": t}
    return c_section(t, (0, h / 2), (b, h / 2), (b, h / 2 - c)) | {"builtin": ["lipped_channel", outer]}


def channel(h, b, t):
    outer = {"h": h + t, "b": b + t / 2, "t": t}
    return c_section(t, (0, h / 2), (b, h / 2)) | {"builtin": ["channel", outer]}


def troughed(h, b, tw, tf):
    outer = {"h": h + tf, "b": b + tw / 2, "tw": tw, "tf": tf}
    flanges = mirrored((tf, (0, h / 2), (b, h / 2)), y=1, z=-1)
    return drawn((tw, (0, -h / 2), (0, h / 2)), *flanges) | {"builtin": ["channel", outer]}


def hat(h, b, c, tw, tf):
    outer = {"h": h + tf, "b": b + tw, "c": c + tw / 2, "tw": tw, "tf": tf}
    side = (tf, (b / 2 + c, 0), (b / 2, 0)), (tw, (b / 2, 0), (b / 2, h))
    return drawn(*mirrored(*side), (tf, (-b / 2, h), (b / 2, h))) | {"builtin": ["hat", outer]}


def box(h, b, tw, tf):
    sides = (tf, (-b / 2, h / 2), (b / 2, h / 2)), (tw, (b / 2, h / 2), (b / 2, -h / 2))
    outer = {"h": h + tf, "b": b + tw, "tw": tw, "tf": tf}
    return drawn(*mirrored(*sides, z=-1)) | {"builtin": ["rhs", outer]}


def girder(h, top, bottom, tw, tf):
    flanges = [(tf, (-b / 2, z), (0, z), (b / 2, z)) for b, z in ((top, h), (bottom, 0))]
    outer = {"h": h + tf, "b_top": top, "b_bottom": bottom, "tw": tw, "tf_top": tf, "tf_bottom": tf}
    shape = ["mono_i", outer] if top != bottom else ["i", {"h": h + tf, "b": top, "tw": tw, "tf": tf}]
    return drawn(*flanges, (tw, (0, 0), (0, h))) | {"builtin": shape}


def bulbed(h, b, bulb, tw, tf, t_bulb):
    outer = {
        "h": h + (tf + t_bulb) / 2,
        "b_top": bulb,
        "b_bottom": b,
        "tw": tw,
        "tf_top": t_bulb,
        "tf_bottom": tf,
    }
    flanges = [
        (t, (-width / 2, z), (0, z), (width / 2, z)) for t, width, z in ((t_bulb, bulb, h), (tf, b, 0))
    ]
    return drawn(*flanges, (tw, (0, 0), (0, h))) | {"builtin": ["mono_i", outer]}


def tee(h, b, tw, tf):
    outer = {"h": h + tf / 2, "b": b, "tw": tw, "tf": tf}
    walls = drawn((tf, (-b / 2, 0), (0, 0), (b / 2, 0)), (tw, (0, 0), (0, -h)))
    return walls | {"builtin": ["tee", outer]}


def planks(stems, pitch, h, foot, plate, stem, tf):
    """A plate on stems, each of which ends in a foot."""
    at = [pitch * (k + 0.5) for k in range(stems)]
    lines = [(plate, *((y, 0) for y in (0, *at, pitch * stems)))]
    for y in at:
        lines += [(stem, (y, 0), (y, -h)), (tf, (y - foot / 2, -h), (y, -h), (y + foot / 2, -h))]
    return drawn(*lines)


RACK = c_section(2, (0, 45), (40, 45), (40, 27), (70, 27), (70, 37))
SIGMA = c_section(2, (16, 25), (0, 42), (0, 80), (55, 80), (55, 65))
RETURN_LIPS = c_section(2, (0, 50), (70, 50), (70, 32), (56, 32))
MULLION = drawn(
    (2, (-25, 0), (25, 0), (25, 110), (0, 110), (-25, 110), (-25, 0)),
    (3, (0, 110), (0, 135)),
    *mirrored((2, (25, 110), (25, 120), (18, 120))),
)
HALF_MULLION = drawn(
    (2.2, (30, 10), (30, 0), (0, 0), (0, 100), (0, 130), (38, 130), (38, 118)),
    (2.2, (0, 100), (24, 100)),
)
BULB_TEE = drawn((3, (-40, 0), (0, 0), (40, 0)), (2.5, (0, 0), (0, -70)), (6, (-8, -70), (0, -70), (8, -70)))
LIPPED_I = drawn(
    (2.5, (0, -50), (0, 50)), *mirrored(*mirrored((2.5, (0, 50), (50, 50), (50, 38))), y=1, z=-1)
)
GROOVED_BOX = drawn(*four_faces((1.8, (-55, 55), (-8, 55), (0, 48), (8, 55), (55, 55))))
T_SLOTS = drawn(
    *four_faces(
        (1.8, (-40, 40), (-10, 40), (-10, 30), (10, 30), (10, 40), (40, 40)),
        *mirrored((1.8, (10, 40), (4, 40))),
    )
)
RIBBED_FLAT_BOX = drawn(
    *mirrored((2.2, (-80, 25), (-27, 25), (27, 25), (80, 25), (80, -25)), z=-1),
    *mirrored(*mirrored((2.2, (27, 25), (27, 15))), y=1, z=-1),
)
RIBBED_CHANNEL = drawn(
    (2.2, (50, -60), (50, -75), (0, -75), (0, 0), (0, 75), (50, 75), (50, 60)), (2.2, (0, 0), (12, 0))
)
FINNED_BOX = drawn(
    (2, (0, 0), (50, 0), (50, -100), (-50, -100), (-50, 0), (0, 0)),
    (4.5, (0, 0), (0, 150)),
    (7, (-40, 150), (0, 150), (40, 150)),
)
WINGED_BOX = drawn(
    (2.5, (-25, 0), (25, 0), (25, 50), (-25, 50), (-25, 0)), *mirrored((2.5, (25, 0), (75, 0), (75, 12)))
)
HOLLOW_FLANGES = drawn(
    (2, (0, -50), (0, 50)), *mirrored((2, (0, 50), (25, 72), (-25, 72), (0, 50)), y=1, z=-1)
)
ONE_THIN_FLANGE = drawn(
    (2, (-60, 70), (0, 70), (60, 70)), (6, (-45, 0), (0, 0), (45, 0)), (3.5, (0, 0), (0, 70))
)
ONE_THIN_WALL = drawn((1.5, (-55, 50), (55, 50)), (4.5, (55, 50), (55, 0), (-55, 0), (-55, 50)))
THIN_FIN = drawn((3, (0, 0), (25, 0), (25, -35), (-25, -35), (-25, 0), (0, 0)), (2, (0, 0), (0, 75)))
TWIN_STEMS = drawn((4, (-50, 0), (-30, 0), (30, 0), (50, 0)), *mirrored((2, (30, 0), (30, -60))))
AEROFOIL = drawn((1.5, *arc(260, 72, 108, 6, (0, -247.2747)), *arc(260, 252, 288, 6, (0, 247.2747))[1:]))
SPLAYED_HAT = drawn(*mirrored((4.5, (56, 0), (44, 0)), (1.5, (44, 0), (17, 75))), (4.5, (-17, 75), (17, 75)))
TRAPEZOID = drawn((2, (-70, 0), (-50, 0), (-25, 60), (25, 60), (50, 0), (70, 0)))
ROUND_BACK = drawn((2, (40, 30), *arc(30, 90, 270, 8), (40, -30)))

#: name: (section, length, ends, proof stress)
COLUMNS = {
    "zed_plain": (zed(100, 45, 0, 3), 900, "pinned", 250),
    "zed_lipped": (zed(120, 55, 12, 2.2), 1100, "fixed", 250),
    "zed_small_lips": (zed(100, 60, 7, 2.5), 700, "simple", 200),
    "rack": (RACK, 1300, "fixed", 250),
    "rack_long": (RACK, 1500, "simple", 250),
    "sigma": (SIGMA, 1200, "fixed", 250),
    "return_lips": (RETURN_LIPS, 700, "simple", 250),
    "return_lips_long": (RETURN_LIPS, 1900, "fixed", 250),
    "outward_lips": (c_section(2.5, (0, 35), (60, 35), (60, 49)), 800, "simple", 250),
    "sloping_lips": (c_section(2.2, (0, 45), (55, 45), (65, 35)), 900, "fixed", 250),
    "mullion": (MULLION, 1500, "pinned", 160),
    "half_mullion": (HALF_MULLION, 1000, "simple", 160),
    "half_mullion_fixed": (HALF_MULLION, 1100, "fixed", 200),
    "bulb_tee": (BULB_TEE, 800, "simple", 250),
    "bulb_angle": (
        drawn((6, (70, 8), (70, 0)), (3, (70, 0), (0, 0), (0, 70)), (6, (0, 70), (8, 70))),
        900,
        "pinned",
        250,
    ),
    "lipped_angle": (drawn((2.5, (60, 15), (60, 0), (0, 0), (0, 60), (15, 60))), 1000, "fixed", 250),
    "lipped_i": (LIPPED_I, 1000, "fixed", 250),
    "lipped_i_long": (LIPPED_I, 1500, "simple", 250),
    "grooved_box": (GROOVED_BOX, 800, "simple", 250),
    "t_slots": (T_SLOTS, 600, "fixed", 200),
    "ribbed_flat_box": (RIBBED_FLAT_BOX, 800, "fixed", 250),
    "ribbed_channel": (RIBBED_CHANNEL, 900, "simple", 250),
    "winged_box": (WINGED_BOX, 900, "simple", 250),
    "hollow_flanges": (HOLLOW_FLANGES, 1000, "simple", 250),
    "planks": (planks(3, 60, 45, 20, 2.5, 2, 3), 800, "simple", 250),
    "trapezoid": (TRAPEZOID, 900, "fixed", 200),
    "arc120": (drawn((2.5, *arc(70, 120, 240, 10))), 500, "fixed", 250),
    "arc270": (drawn((2, *arc(45, 45, 315, 14))), 500, "simple", 200),
    "round_back": (ROUND_BACK, 800, "fixed", 250),
    "hexagon": (drawn((1.8, *arc(65, 0, 360, 6))), 450, "fixed", 250),
    "cruciform": (drawn(*four_faces((4, (0, 0), (50, 0)))), 700, "fixed", 250),
    "tee_thin_stem": (tee(70, 70, 3, 5), 800, "pinned", 250),
    "tee_slender_stem": (tee(110, 70, 2, 7), 800, "simple", 250),
    "i_slender_flanges": (girder(100, 150, 150, 2, 2.5), 2000, "simple", 250),
    "tee_wide_long": (tee(70, 110, 2, 6), 1300, "simple", 250),
    "i_one_thin_flange": (ONE_THIN_FLANGE, 800, "simple", 250),
    "box_one_thin_wall": (ONE_THIN_WALL, 900, "pinned", 250),
    "channel_thick_web": (troughed(70, 50, 5, 2), 600, "pinned", 250),
    "channel_thin_web": (troughed(130, 35, 1.6, 5), 600, "pinned", 250),
    "angle_one_thin_leg": (drawn((6, (50, 0), (0, 0)), (2.5, (0, 0), (0, 70))), 500, "pinned", 200),
    "box_with_thin_fin": (THIN_FIN, 900, "simple", 200),
    "tee_stub": (tee(90, 70, 2, 6), 270, "pinned", 250),
    "i_one_thin_flange_stub": (ONE_THIN_FLANGE, 300, "pinned", 250),
    "i_one_thin_flange_long": (ONE_THIN_FLANGE, 1500, "pinned", 160),
    "tee_fixed": (tee(90, 80, 2, 6), 1400, "fixed", 250),
    "soft_tee": (tee(60, 80, 2, 4), 900, "pinned", 130),
    "twin_stems": (TWIN_STEMS, 900, "pinned", 200),
    "channel_long": (channel(60, 40, 2.5), 1500, "pinned", 250),
    "bulb_on_thin_web": (bulbed(164, 118, 9, 2.7, 12, 10), 360, "simple", 250),
    "bulb_on_deep_web": (bulbed(236, 101, 13, 1.7, 9, 9), 670, "simple", 250),
    "splayed_hat": (SPLAYED_HAT, 330, "simple", 250),
    "mono_i": (girder(120, 90, 45, 3, 4), 1100, "simple", 250),
    "i_thin_web": (girder(160, 70, 70, 2, 6), 900, "simple", 250),
    "hat_deep": (hat(90, 40, 12, 2, 2), 1000, "pinned", 200),
    "hat_wide": (hat(40, 100, 20, 2, 2), 900, "pinned", 250),
    "lipped_deep_lips": (lipped(60, 80, 25, 2), 1300, "simple", 250),
    "lipped_tiny_lips": (lipped(100, 50, 5, 2), 750, "fixed", 250),
    "channel_wide": (channel(60, 60, 2.5), 900, "pinned", 200),
    "channel_narrow": (channel(140, 35, 2.5), 600, "pinned", 250),
    "lipped_stocky": (lipped(60, 45, 10, 3), 500, "fixed", 200),
    "lipped_slender": (lipped(90, 90, 8, 1.5), 700, "fixed", 300),
    "channel_slender": (channel(70, 60, 1.5), 700, "pinned", 250),
    "channel_stub": (channel(80, 50, 2), 360, "pinned", 250),
    "soft_lipped": (lipped(70, 55, 9, 2.2), 700, "simple", 130),
    "soft_hat": (hat(50, 45, 12, 2, 2), 700, "fixed", 130),
    "soft_arc": (drawn((2, *arc(50, 90, 270, 10))), 400, "fixed", 130),
}
#: Those of a material that yields gradually, as in buckling class B.
CLASS_B = {"soft_tee", "soft_lipped", "soft_hat", "soft_arc", "beam_soft_lipped"}

UP, DOWN = [0, 1], [0, -1]

#: name: (section, length, compressed side, proof stress)
BEAMS = {
    "beam_deep_box": (box(274, 68.5, 1.5, 6), 3000, UP, 250),
    "beam_finned_box": (FINNED_BOX, 3000, UP, 250),
    "beam_planks": (planks(4, 60, 70, 30, 2.5, 2, 4), 1000, DOWN, 250),
    "beam_lipped": (lipped(150, 60, 10, 2.2), 900, UP, 250),
    "beam_lipped_long": (lipped(120, 50, 16, 2.5), 2000, UP, 250),
    "beam_lips_compressed": (lipped(100, 70, 12, 2), 1000, [1, 0], 250),
    "beam_hat_feet": (hat(90, 50, 12, 2, 3), 1000, DOWN, 250),
    "beam_i_thin_web": (girder(200, 70, 70, 2, 8), 1600, UP, 250),
    "beam_i_stocky": (girder(120, 70, 70, 4, 6), 1800, UP, 250),
    "beam_hollow_flanges": (HOLLOW_FLANGES, 2000, UP, 250),
    "beam_sigma": (SIGMA, 1000, UP, 200),
    "beam_bulb_tee": (BULB_TEE, 1000, DOWN, 250),
    "beam_lipped_i": (LIPPED_I, 1100, UP, 250),
    "beam_soft_lipped": (lipped(120, 55, 9, 2), 700, UP, 130),
    "beam_lipped_stocky": (lipped(80, 45, 12, 3.5), 400, UP, 160),
    "beam_louvre": (drawn((1.5, *arc(200, 70, 110, 8))), 1500, UP, 250),
    "beam_deep_louvre": (drawn((1.3, *arc(90, 55, 125, 8))), 1200, UP, 200),
    "beam_aerofoil": (AEROFOIL, 1500, UP, 200),
    "beam_vee": (drawn((2, (-65, 0), (0, 13), (65, 0))), 1200, UP, 200),
    "beam_tee_stem": (tee(80, 70, 2.5, 6), 700, DOWN, 250),
    "beam_i_slender_flanges": (girder(90, 120, 120, 2.5, 2.5), 1800, UP, 250),
    "beam_channel_thick_flanges": (troughed(45, 80, 2, 7), 1300, UP, 250),
    "beam_wide_hat": (hat(20, 140, 25, 2, 2), 1200, DOWN, 200),
    "beam_hat_sideways": (hat(90, 35, 20, 1.8, 3), 1500, [1, 0], 250),
    "beam_grooved_box": (GROOVED_BOX, 800, UP, 250),
}

#: Those whose peaks helped to set a constant of the rules. All others only check them.
FITTED = {
    *("tee_thin_stem", "tee_slender_stem", "tee_wide_long", "bulb_tee", "angle_one_thin_leg"),
    *("i_one_thin_flange", "box_one_thin_wall", "box_with_thin_fin", "winged_box", "planks", "hat_wide"),
    *("channel_wide", "channel_narrow", "channel_slender", "channel_stub"),
    *("channel_thick_web", "channel_thin_web", "ribbed_channel", "soft_lipped", "return_lips"),
    *("bulb_on_thin_web", "bulb_on_deep_web"),
    *("rack_long", "mullion", "half_mullion"),
    *(
        "beam_louvre",
        "beam_channel_thick_flanges",
        "beam_lipped",
        "beam_soft_lipped",
        "beam_sigma",
        "beam_lips_compressed",
    ),
}
