"""From a DXF file to the curves that it shows, with every block put in its place."""

import codecs
import io
import logging
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from ezdxf import filemanagement, recover
from ezdxf.math import Matrix44
from ezdxf.path import converter

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.text import read_bytes
from sweep.sections.outlines.outline import MAX_COORDINATE, Points

MAX_BYTES = 20_000_000
MAX_ENTITIES = 50_000  # with those in a block counted each time that it is placed
MAX_NESTING = 16  # blocks inside one another
MAX_DRAWN_POINTS = 500_000  # once curves are cut into straight pieces

_CURVES = {"LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE", "HATCH", "MPOLYGON"}
_KINDS = "|".join(["INSERT", *sorted(_CURVES)]).encode()
_BROKEN_LINE = re.compile("CENT|DASH|HIDDEN|PHANTOM|DOT|DIVIDE|ACAD_ISO", re.IGNORECASE)
_TEXT_BOX = 8  # the flag of a hatch's island round a text
_SAG = (2e-5, 2e-2)  # the least and most that a chord strays from its curve, as a share of the curve's size


class Curve(NamedTuple):
    flatten: Callable[[float], Iterable[Any]]  # takes the greatest sag of a chord
    size: float
    layer: str
    is_closed: bool = False  # even if its ends are apart
    is_shown: bool = True  # its layer is neither off nor frozen
    is_broken: bool = False  # a centre line or a hidden line

    def points(self, sag: float) -> Points:
        sag = min(max(sag, _SAG[0] * self.size), _SAG[1] * self.size)
        points = np.array([(point.x, point.y) for point in self.flatten(sag)])
        return np.vstack([points, points[:1]]) if self.is_closed else points


class Drawing(NamedTuple):
    curves: list[Curve]
    unit_code: int  # $INSUNITS; 0 if the file states none
    has_solids: bool  # regions or bodies, which DXF holds in a closed format


def read_drawing(path: Path) -> Drawing:
    content = read_bytes(path, MAX_BYTES)
    if re.match(rb"AC[12][.0-9]{3}", content):
        raise InputError(f"{path}: this is a DWG file; open it in a CAD program and save it as DXF")
    if b"SECTION" not in content:
        raise InputError(f"{path}: not a DXF file")
    if b"EOF" not in content[-4096:]:
        raise InputError(f"{path}: the DXF file is cut short; copy or save it again")
    check_limit(
        len(re.findall(rb"\b0\r?\n(?:%b)\r?\n" % _KINDS, content)), MAX_ENTITIES, "entities", str(path)
    )
    with _damage_refused(path):
        document = _document(path, content)
        layout = next((each for each in (document.modelspace(), *document.layouts) if len(each)), ())
        _count(layout, {}, 0, str(path))
        curves = list(_curves(layout, Matrix44(), "0"))
        # ezdxf makes up a header for a file that has none.
        unit_code = int(document.header.get("$INSUNITS", 0)) if b"$INSUNITS" in content else 0
        return Drawing(curves, unit_code, any(each.dxftype() in ("REGION", "3DSOLID") for each in layout))


def flattened(curves: Iterable[Curve], sag: float, path: Path) -> list[Points]:
    lines, count = [], 0
    with _damage_refused(path):
        for curve in curves:
            lines.append(curve.points(sag))
            count += len(lines[-1])
            check_limit(count, MAX_DRAWN_POINTS, "points; name the profile's layer", str(path))
    return lines


@contextmanager
def _damage_refused(path: Path) -> Iterator[None]:
    """ezdxf logs what it mends, and meets other damage with errors of many kinds."""
    logger = logging.getLogger("ezdxf")
    was_disabled, logger.disabled = logger.disabled, True
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"{path}: the DXF file is damaged: {str(error).strip()[:200]!r}") from None
    finally:
        logger.disabled = was_disabled


def _document(path: Path, content: bytes) -> Any:
    is_text = not content.startswith(b"AutoCAD Binary DXF")
    # The quick reader would skip an entity whose name has spaces round it.
    if not is_text or not re.search(
        rb"(?m)^(?:[ \t]+(?:%b)[ \t]*|(?:%b)[ \t]+)\r?$" % (_KINDS, _KINDS), content
    ):
        try:
            return filemanagement.readfile(path)
        except Exception:
            if not is_text:
                raise
    stripped = b"\n".join(line.strip() for line in content.removeprefix(codecs.BOM_UTF8).splitlines())
    document, auditor = recover.read(io.BytesIO(stripped + b"\n"))
    if faults := [*auditor.errors, *(fix for fix in auditor.fixes if "entity" in fix.message.lower())]:
        raise ValueError(faults[0].message)  # what was left out may have been a hole
    return document


def _count(
    entities: Iterable[Any], known: dict[str, tuple[int, int]], depth: int, place: str
) -> tuple[int, int]:
    """The entities and the levels of blocks below here, found without placing any block."""
    total = levels = 0
    for entity in entities:
        total += 1
        if entity.dxftype() == "INSERT":
            name, block = entity.dxf.name, entity.block()
            if block is None or block.block_record.is_xref:
                raise InputError(f"{place}: the block {name[:80]!r} is not in the file; bind or remove it")
            if name not in known:
                check_limit(depth + 1, MAX_NESTING, "blocks inside one another", place)
                known[name] = _count(block, known, depth + 1, place)
            levels = max(levels, known[name][1] + 1)
            check_limit(depth + levels, MAX_NESTING, "blocks inside one another", place)
            total += (known[name][0] + 1) * max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) - 1
        check_limit(total, MAX_ENTITIES, "entities", place)
    return total, levels


def _curves(entities: Iterable[Any], placing: Matrix44, block_layer: str) -> Iterator[Curve]:
    for entity in entities:
        kind = entity.dxftype()
        if (kind not in _CURVES and kind != "INSERT") or entity.dxf.invisible:
            continue
        name = block_layer if entity.dxf.layer == "0" else entity.dxf.layer
        layer = entity.doc.layers.get(name) if entity.doc.layers.has_entry(name) else None
        if kind == "INSERT":
            if entity.dxf.name.upper().startswith("*D"):  # the picture of a dimension
                continue
            for insert in entity.multi_insert() if entity.mcount > 1 else (entity,):
                for curve in _curves(entity.block(), insert.matrix44() @ placing, name):
                    yield curve._replace(is_shown=False) if layer and layer.is_frozen() else curve
            continue
        is_shown = name.casefold() != "defpoints" and not (layer and (layer.is_off() or layer.is_frozen()))
        style = (
            layer.dxf.linetype if layer and entity.dxf.linetype.upper() == "BYLAYER" else entity.dxf.linetype
        )
        is_hatch = kind in ("HATCH", "MPOLYGON")
        for flatten, corners in _shapes(entity, placing):
            box = np.array([(corner.x, corner.y) for corner in corners]).reshape(-1, 2)
            if not (np.abs(box) <= MAX_COORDINATE).all():
                raise ValueError(f"a {kind} has a coordinate that is not a finite number, or is too large")
            if len(box) and (size := float(np.ptp(box, axis=0).max())):
                is_broken = not is_hatch and bool(_BROKEN_LINE.search(style))
                yield Curve(flatten, size, name, is_hatch, is_shown, is_broken)


def _shapes(
    entity: Any, placing: Matrix44
) -> Iterator[tuple[Callable[[float], Iterable[Any]], Iterable[Any]]]:
    """For each curve of an entity, how to flatten it, and points that enclose it."""
    kind = entity.dxftype()
    if kind == "SPLINE":  # as a path, it would lose its sharp corners
        spline = entity.construction_tool().transform(placing)
        yield partial(spline.flattening, segments=2), spline.control_points
        return
    if kind in ("HATCH", "MPOLYGON"):
        ocs, height = entity.ocs(), entity.dxf.elevation.z
        boundaries = [each for each in entity.paths if not each.path_type_flags & _TEXT_BOX]
        whole = [converter.from_hatch_boundary_path(each, ocs, height) for each in boundaries]
    elif kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        return
    else:
        whole = [converter.make_path(entity)]
    for path in (part.transform(placing) for each in whole for part in each.sub_paths()):
        yield partial(path.flattening, segments=2), path.control_vertices()
