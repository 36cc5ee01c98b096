"""Which interaction sums a section takes, and with what share: the project's own reading.

The standard sorts sections into hollow and open, symmetric and not, and names a major axis. Some sections
are a little of two kinds. They take a weighted mean of the sums, so that no result jumps.
"""

from kernels.eurocode9.sums import basic_exponents
from kernels.mechanics.moments import ramp
from kernels.runtime.compile import formula, kernel
from kernels.runtime.lanes import LANES, Feed, Records, lanes, load, store

SCOPE_IN = lanes("Iy_p Iz_p It closed_share i_s ys_p zs_p yj_p zj_p asymmetry_y asymmetry_z alpha_y alpha_z")
SCOPE_OUT = lanes(
    "hollow major_y major_z xi_0 gamma_0 eta_0 psi_0 xi_y xi_z",
    "share_6_41 share_6_43 share_linear share_6_60_y share_6_60_z share_6_63_y share_6_63_z share_own",
)


@formula
def hollowness(closed_share: float, It: float, I_minor: float) -> float:
    """1 where cells make a section as stiff in torsion as a box, and 0 where it twists as an open one."""
    return ramp(closed_share * It / I_minor, 0.2, 0.4)


@formula
def symmetry(departure: float) -> float:
    """1 for a symmetric section, and 0 for one that departs from it by a fifth of its radius of gyration."""
    return 1 - ramp(departure, 0.01, 0.2)


@formula
def major_axis(I_own: float, I_other: float) -> float:
    """1 for the major axis and 0 for the minor. Where the two are alike, both are major."""
    return ramp(I_own / I_other, 0.88, 0.98)


@formula
def between_flanges(alpha_own: float, alpha_other: float) -> float:
    """1 for an axis about which the section has clearly the smaller plastic reserve, as an I about y."""
    return ramp(max(alpha_other, 1.0) / max(alpha_own, 1.0), 1.0, 1.05)


@kernel
def scope(feed: Feed, inputs: Records, results: Records) -> None:
    """The shares of the sums in each check, which add up to 1, and the basic exponents."""
    x, out = inputs[0], results[0]
    for start in range(0, feed.rows, LANES):
        load(feed, start)
        for i in range(LANES):
            Iy, Iz = x.Iy_p[i], x.Iz_p[i]
            hollow = hollowness(x.closed_share[i], x.It[i], min(Iy, Iz))
            major_y, major_z = major_axis(Iy, Iz), major_axis(Iz, Iy)
            upright = major_y / (major_y + major_z)
            # Yield needs a mirror image; buckling only the shear centre and the zj of one, as a zed has.
            mirrored = symmetry(max(x.asymmetry_y[i], x.asymmetry_z[i]))
            centred_y = symmetry(max(abs(x.zs_p[i]), abs(x.zj_p[i])) / x.i_s[i])
            centred_z = symmetry(max(abs(x.ys_p[i]), abs(x.yj_p[i])) / x.i_s[i])
            xi_0, gamma_0, eta_0, psi_0 = basic_exponents(x.alpha_y[i], x.alpha_z[i])
            out.xi_0[i], out.gamma_0[i], out.eta_0[i], out.psi_0[i] = xi_0, gamma_0, eta_0, psi_0
            # 6.40 and 6.59 are for an I bent about its flanges, which is so however wide they are.
            major_y = max(major_y, mirrored * between_flanges(x.alpha_y[i], x.alpha_z[i]))
            major_z = max(major_z, mirrored * between_flanges(x.alpha_z[i], x.alpha_y[i]))
            lesser = min(xi_0, gamma_0)
            out.xi_y[i], out.xi_z[i] = (
                lesser + major_y * (xi_0 - lesser),
                lesser + major_z * (gamma_0 - lesser),
            )
            out.hollow[i], out.major_y[i], out.major_z[i] = hollow, major_y, major_z
            out.share_6_41[i], out.share_6_43[i] = mirrored * (1 - hollow), mirrored * hollow
            out.share_linear[i] = 1 - mirrored
            out.share_6_60_y[i] = (1 - hollow) * centred_y * centred_z * (1 - major_y)
            out.share_6_60_z[i] = (1 - hollow) * centred_y * centred_z * (1 - major_z)
            out.share_6_63_y[i] = (1 - hollow) * upright * centred_y
            out.share_6_63_z[i] = (1 - hollow) * (1 - upright) * centred_z
            out.share_own[i] = (1 - hollow) * (upright * (1 - centred_y) + (1 - upright) * (1 - centred_z))
        store(feed, start)
