"""A section as the user describes it: a built-in shape, a midline or an outline, and its welds."""

import copy
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from sweep.errors import InputError, InputWarning
from sweep.reading.expressions import Expression
from sweep.reading.limits import MAX_NAMES, MAX_WELDS, check_limit
from sweep.reading.names import read_choice, shown
from sweep.reading.quantities import free_column, warn_if_odd
from sweep.registry import DIMENSIONS, INPUTS, RESERVED, Column
from sweep.sections.entries import DRAWN_LENGTH as DRAWN_LENGTH
from sweep.sections.entries import DrawnWall, Place, read_drawing, read_list, read_path, read_weld
from sweep.sections.shapes import SHAPES

if TYPE_CHECKING:
    from sweep.sections.outlines.outline import Outline

_DXF_KEYS = ("units", "layer", "profile")
SECTION_KEYS = ("shape", "nodes", "walls", "path", "outline", "holes", "name", "dxf", *_DXF_KEYS, "welds")


class Section:
    """A cross-section: a built-in `shape`, a midline of `nodes` and `walls` or a `path`, or an `outline`.

    nodes   [[y, z], ...]
    walls   [[node, node, t], ...]; nodes count from 0, and a second t tapers the wall
    path    [[y, z, t], ...]; t belongs to the wall that ends there, and 0 is a jump
    outline [[y, z], ...] round the material, or a shapely polygon; see also `from_dxf`
    holes   [[[y, z], ...], ...] in the outline
    name    of the outline, for titles
    welds   [{"at": [y, z]}, ...]; longitudinal, with "kind": "butt" or "fillet" where it is known

    Coordinates and thicknesses are numbers, quantities or expressions of the study's parameters.
    Those of an outline are numbers in mm.
    """

    def __init__(
        self,
        shape: str | None = None,
        *,
        nodes: Sequence[Sequence[Any]] | None = None,
        walls: Sequence[Sequence[Any]] | None = None,
        path: Sequence[Sequence[Any]] | None = None,
        outline: Any = None,
        holes: Sequence[Any] | None = None,
        name: str | None = None,
        welds: Sequence[Any] | None = None,
    ) -> None:
        if hasattr(shape, "geom_type") and outline is None:  # a shapely polygon
            shape, outline = None, shape
        if isinstance(shape, str | os.PathLike) and is_drawing(shape):
            raise InputError(
                f'section: {shown(str(shape))} is a file; give it as dxf = "...", or to Section.from_dxf'
            )
        ways = (shape, walls if nodes is None else nodes, path, outline)
        if sum(way is not None for way in ways) != 1:
            raise InputError("section: give one of shape, nodes with walls, or path; or an outline or a dxf")
        if outline is None and not (holes is None and name is None):
            raise InputError(f"section: {'name' if holes is None else 'holes'} belongs to an outline")
        self.outline = None if outline is None else _read_outline(outline, holes, name)
        shapes = tuple(SHAPES)
        self.shape = None if shape is None else shapes[read_choice(shape, shapes, "shape", "section")]
        self.nodes: tuple[Place, ...] = ()
        self.walls: tuple[DrawnWall, ...] = ()
        if path is not None:
            self.nodes, self.walls = read_path(path)
        elif shape is None and outline is None:
            self.nodes, self.walls = read_drawing(nodes, walls)
        listed = [] if welds is None else [welds] if isinstance(welds, Mapping) else welds
        read = [
            read_weld(weld, f"section.welds[{index}]")
            for index, weld in enumerate(read_list(listed, "section.welds", MAX_WELDS))
        ]
        self.welds = tuple(place for place, _ in read)
        self.weld_kinds = tuple(kind for _, kind in read)
        check_limit(len(self.names), MAX_NAMES, "names", "section")
        thicknesses = [t for wall in self.walls for t in wall[2:]]
        if not any(t.names or t.has_unit for t in thicknesses):
            warn_if_odd({"t": [float(t.evaluate({})) for t in thicknesses]})

    @classmethod
    def from_dxf(
        cls,
        path: str | os.PathLike[str],
        units: str | None = None,
        layer: str | None = None,
        profile: int | None = None,
        *,
        welds: Sequence[Any] | None = None,
    ) -> "Section":
        """The outline in a DXF file. Its x is the section's y, and its y the section's z.

        `units`, such as "mm" or "in", wins over the file's. `layer` leaves out all other layers. `profile`
        picks one of several, numbered from 1 by falling area.
        """
        from sweep.sections.dxf import read_dxf  # ezdxf is slow to import

        outline = read_dxf(path, units, layer, profile).pick(profile)
        return cls(outline=outline.polygon, name=outline.name, welds=welds)

    @property
    def expressions(self) -> list[Expression]:
        """Every coordinate and thickness."""
        places = [value for place in (*self.nodes, *self.welds) for value in place]
        return places + [value for wall in self.walls for value in wall[2:]]

    @property
    def names(self) -> frozenset[str]:
        """The parameters that the drawing and the welds use."""
        return frozenset().union(*(value.names for value in self.expressions))

    @property
    def accepts(self) -> Mapping[str, Column]:
        """Every dimension that the section takes."""
        own = {
            name: INPUTS[name] if name in INPUTS and name in RESERVED else free_column(name)
            for name in sorted(self.names)
        }
        if self.shape is None:
            return own
        return own | {name: DIMENSIONS[name] for name in (*SHAPES[self.shape].dimensions, "t")}

    @property
    def inputs(self) -> dict[str, Column]:
        """Every input of a member with this section."""
        return INPUTS | dict(self.accepts)

    def renamed(self, mapping: Mapping[str, str]) -> "Section":
        other = copy.copy(self)
        other.nodes = tuple((y.renamed(mapping), z.renamed(mapping)) for y, z in self.nodes)
        other.welds = tuple((y.renamed(mapping), z.renamed(mapping)) for y, z in self.welds)
        other.walls = tuple((a, b, t0.renamed(mapping), t1.renamed(mapping)) for a, b, t0, t1 in self.walls)
        return other

    def to_dict(self) -> dict[str, Any]:
        """The keyword arguments that build this section again."""
        data: dict[str, Any] = {"shape": self.shape}
        if self.outline:
            data = self.outline.to_dict() | ({"name": self.outline.name} if self.outline.name else {})
        elif self.shape is None:
            data = {
                "nodes": [[y.text, z.text] for y, z in self.nodes],
                "walls": [[a, b, *dict.fromkeys((t0.text, t1.text))] for a, b, t0, t1 in self.walls],
            }
        if self.welds:
            data["welds"] = [
                {"at": [y.text, z.text]} | ({"kind": kind} if kind else {})
                for (y, z), kind in zip(self.welds, self.weld_kinds, strict=True)
            ]
        return data

    def _identity(self) -> dict[str, Any]:
        """`to_dict`, with the hash of an outline in place of its points and name."""
        data = self.to_dict()
        return {"outline": self.outline.digest, "welds": data.get("welds", [])} if self.outline else data

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Section) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(repr(self._identity()))

    def __repr__(self) -> str:
        if self.outline:
            return (
                f"<Section {self.outline.name!r}: an outline of {sum(map(len, self.outline.rings))} points>"
            )
        return f"Section({', '.join(f'{key}={value!r}' for key, value in self.to_dict().items())})"


def is_drawing(file: str | os.PathLike[str]) -> bool:
    """Whether the name is that of a CAD drawing. Reading a DWG file tells how to convert it."""
    return os.fspath(file).lower().endswith((".dxf", ".dwg"))


def read_section(table: Mapping[str, Any], folder: Path) -> Section:
    """The section of a study's table, whose keys are among `SECTION_KEYS`. A `dxf` is sought in `folder`."""
    given = {key: value for key, value in table.items() if value is not None}
    if "dxf" not in given:
        if stray := [key for key in _DXF_KEYS if key in given]:
            raise InputError(f"section: {stray[0]} belongs to a dxf file")
        return Section(**given)
    file = given.pop("dxf")
    if stray := [key for key in given if key not in (*_DXF_KEYS, "welds")]:
        raise InputError(f"section: give dxf or {stray[0]}, not both")
    if not isinstance(file, str | os.PathLike):
        raise InputError(f"section.dxf: expected the name of a file, not {shown(file)}")
    return Section.from_dxf(folder / file, **given)


def _read_outline(outline: Any, holes: Any, name: Any) -> "Outline":
    from sweep.sections.outlines.outline import Outline  # shapely is slow to import

    if not isinstance(name, str | None):
        raise InputError(f"section.name: expected text, not {shown(name)}")
    read = Outline(outline, holes, name or "")
    if (
        not name and (size := np.ptp(read.rings[0], axis=0).max()) < 2
    ):  # a file's units are judged as it is read
        warnings.warn(
            f"section.outline is only {size:.3g} across: its coordinates are in mm",
            InputWarning,
            stacklevel=3,
        )
    return read
