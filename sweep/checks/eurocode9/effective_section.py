"""Hands the plates of one group of geometries to the kernels of local buckling."""

from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from kernels.eurocode9 import effective
from kernels.eurocode9.local_buckling import PART
from kernels.mechanics.plastic import PLASTIC, SLAB
from kernels.runtime.batch import Batch
from kernels.runtime.lanes import Records
from sweep.codes.editions import Edition
from sweep.engine.branching import Value
from sweep.engine.chunk import Values
from sweep.options import Options
from sweep.sections.geometry import Point
from sweep.sections.welds import WeldedPlates


class Bending(NamedTuple):
    axis: str  # "y" or "z"
    sense: int  # 1 compresses +z or +y

    @property
    def suffix(self) -> str:
        return f"_{self.axis}{'+' if self.sense > 0 else '-'}"


BENDINGS = tuple(Bending(axis, sense) for axis in "yz" for sense in (1, -1))


class Worked(NamedTuple):
    """The results, and the kernel's records as its last block left them."""

    results: Values
    parts: Records
    pieces: Records
    passes: Records = None


@cache
def _limits(edition: Edition) -> NDArray[np.float64]:
    return np.array([[group.unwelded, group.welded] for group in edition.groups], np.float64)


class EffectiveSection:
    """The kernels' view of a layout. `order` lists its pieces with those that may be thinned first."""

    def __init__(self, layout: WeldedPlates, rho_o_haz: Value, edition: Edition) -> None:
        pieces, parts = layout.plates.pieces, layout.plates.parts
        thinned = {piece for part in parts for piece in part.pieces}
        self.order = sorted(range(len(pieces)), key=lambda piece: piece not in thinned)
        place = {piece: number for number, piece in enumerate(self.order)}
        self._pieces = [(*pieces[n].strip, _haz(layout.softened[n], rho_o_haz)) for n in self.order]
        self._parts = [
            (*p.root, *p.tip, p.b, p.t, p.c, p.bulge, p.factor, p.least, p.one_sided, welded)
            for p, welded in zip(parts, layout.welded, strict=True)
        ]
        self._critical = [part.critical for part in parts]
        kinds = np.array([(part.edge, part.stiffening) for part in parts], np.int64).reshape(-1, 2)
        cover = [(number, place[piece]) for number, part in enumerate(parts) for piece in part.pieces]
        self._tables = kinds, np.array(cover, np.int64).reshape(-1, 2), len(thinned), _limits(edition)

    def _plates(self, batch: Batch, up: Point | None) -> effective.Plates:
        stressed = [
            (*part, critical(up)) if critical else part
            for part, critical in zip(self._parts, self._critical, strict=True)
        ]
        pieces, parts = batch.read_each(effective.PIECE, self._pieces), batch.read_each(PART, stressed)
        return effective.Plates(pieces, parts, *self._tables, any(self._critical))

    def compress(self, values: Values, wanted: Iterable[str] | None = None) -> Worked:
        batch = Batch()
        plates, inputs = self._plates(batch, None), batch.read(effective.COMPRESSION_IN, values)
        outputs = batch.write(effective.COMPRESSION_OUT, wanted)
        results = batch.run(effective.effective_area, inputs, plates, batch.scratch(effective.PASS), outputs)
        return Worked(results, plates.parts, plates.pieces)

    def bend(
        self,
        values: Values,
        bending: Bending,
        options: Options,
        wanted: Iterable[str] | None = None,
        passes: int = 0,
    ) -> Worked:
        batch, turned = Batch(), orientation(values, bending)
        plates = self._plates(batch, Point(turned["up_y"], turned["up_z"]))
        choices = {"at_face": options.fibres == "face", "interpolate": options.class3 == "interpolate"}
        inputs = batch.read(effective.BENDING_IN, values | turned | choices)
        work = effective.BendingScratch(
            batch.scratch(effective.SUMS, 2),
            batch.scratch(effective.PASS),
            batch.scratch(SLAB, len(self._pieces)),
            batch.scratch(PLASTIC),
            batch.scratch(effective.SUMS, passes),
        )
        outputs = batch.write(effective.BENDING_OUT, wanted)
        results = batch.run(effective.effective_bending, inputs, plates, work, outputs)
        return Worked(results, plates.parts, plates.pieces, work.history)


def _haz(softened: Value, rho_o_haz: Value) -> Value:
    if isinstance(softened, bool):
        return rho_o_haz if softened else 1.0
    return np.where(softened, rho_o_haz, 1.0)


def orientation(values: Values, bending: Bending) -> dict[str, Any]:
    """The direction of the compressed side, and the extreme fibres on it and opposite."""
    cos, sin, sense = values["cos_p"], values["sin_p"], bending.sense
    if bending.axis == "y":
        up_y, up_z, fibres = -sense * sin, sense * cos, (values["top_p"], values["bottom_p"])
    else:
        up_y, up_z, fibres = sense * cos, sense * sin, (values["right_p"], values["left_p"])
    top, bottom = fibres[::sense]
    return {"up_y": up_y, "up_z": up_z, "top": top, "bottom": bottom, "I_gross": values[f"I{bending.axis}_p"]}
