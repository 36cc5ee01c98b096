"""The plastic moduli under a moment about one principal axis alone, where a section has no mirror image."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kernels.mechanics.moments import STRIP
from kernels.mechanics.plastic import PLASTIC, SLAB
from kernels.mechanics.skew_plastic import SKEW_IN, SKEW_OUT, TILT, SkewScratch, skew_plastic_moduli
from kernels.runtime.batch import Batch
from sweep.checks.request import Request
from sweep.engine.arrays import by_cases
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage, Wanted, fields

_MIRRORED = 0.01  # the loss of modulus is about the square of the asymmetry


def stages(request: Request) -> Iterator[Stage]:
    needs = (*request.dimensions, *fields(SKEW_IN), "asymmetry_y", "asymmetry_z")
    yield Stage(
        "skew plastic moduli", needs, fields(SKEW_OUT), partial(_run, request), 30.0, request.geometry_rows
    )


def _run(request: Request, values: Values, wanted: Wanted) -> Values:
    """Infinite where the section is mirrored in either axis, since Table 6.4 then holds as it is."""
    is_skew = np.minimum(values["asymmetry_y"], values["asymmetry_z"]) > _MIRRORED
    if not is_skew.any():
        return dict.fromkeys(wanted, np.array(np.inf))
    found = by_cases(partial(_moduli, request), values, is_skew.ndim)
    return {name: np.where(is_skew, found.get(name, np.nan), np.inf) for name in wanted}


def _moduli(request: Request, values: Values) -> Values:
    geometry, batch = request.geometry(values), Batch()
    strips = batch.read_each(STRIP, geometry.solid.strips if geometry.solid else geometry.midline())
    work = SkewScratch(batch.scratch(SLAB, len(strips)), batch.scratch(PLASTIC), batch.scratch(TILT))
    return batch.run(skew_plastic_moduli, batch.read(SKEW_IN, values), strips, work, batch.write(SKEW_OUT))
