"""The numbers of a drawing as the user gave it, and the contacts between its walls."""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np

from kernels.mechanics.contacts import CONTACT_OUT, DRAWN_WALL, ContactLog, find_contacts
from kernels.runtime.batch import Batch
from sweep.engine.branching import Refused, Split, Value, require
from sweep.reading.expressions import Expression
from sweep.sections.geometry import Point, Wall
from sweep.sections.section import Section
from sweep.status import Status

_MOST_CONTACTS = 128  # for each wall; so many meet only where walls lie on each other


class Drawing(NamedTuple):
    nodes: Mapping[int, Point]  # those that a wall uses, by the user's numbers
    walls: list[Wall]
    names: list[str]  # of the walls, as the user knows them
    contacts: list[list[int]]  # see `ContactLog`; the same in every row


def evaluate_drawing(section: Section, values: Mapping[str, Value]) -> Drawing:
    known: dict[str, Value] = {}
    places: dict[str, str] = {}

    def number(expression: Expression) -> Value:
        # One object for one text: later steps recognise equal values by identity.
        if expression.text not in known:
            known[expression.text] = expression.evaluate(values)[()]
            places[expression.text] = _short(expression.place)
        return known[expression.text]

    walls = [Wall(start, end, number(t0), number(t1)) for start, end, t0, t1 in section.walls]
    thicknesses = list(known)
    used = sorted({node for wall in walls for node in wall[:2]})
    nodes = {node: Point(*map(number, section.nodes[node])) for node in used}
    _check(((places[text], value) for text, value in known.items()), np.isfinite, Status.NOT_FINITE, "{}")
    _check(
        ((places[text], known[text]) for text in thicknesses),
        lambda t: t > 0,
        Status.BAD_DIMENSION,
        "the thickness of {}",
    )
    names = [_short(t0.place) for _, _, t0, _ in section.walls]
    return Drawing(nodes, walls, names, _contacts(nodes, walls))


def _short(place: str) -> str:
    return place.removeprefix("section.")


def _check(
    values: Iterable[tuple[str, Value]], is_good: Callable[[Value], Value], status: Status, detail: str
) -> None:
    """One split for all the values, however many of them fail."""
    failing = {place: good for place, value in values if not (good := is_good(value)).all()}
    if failing:
        require(reduce(np.logical_and, failing.values()), status, detail.format(next(iter(failing))))


def _contacts(nodes: Mapping[int, Point], walls: list[Wall]) -> list[list[int]]:
    batch = Batch()
    items = [(*nodes[start], *nodes[end], t0, t1) for start, end, t0, t1 in walls]
    records = batch.read_each(DRAWN_WALL, items)
    log = ContactLog(np.empty((_MOST_CONTACTS * len(walls), 3), np.int64), np.zeros(1, np.int64))
    ends, boxes = np.array([wall[:2] for wall in walls], np.int64), np.empty((len(walls), 4), np.int64)
    results = batch.run(find_contacts, records, ends, boxes, log, batch.write(CONTACT_OUT, ["signature"]))
    signature = results["signature"]
    if (signature != signature.flat[0]).any():
        raise Split(signature)
    if log.found[0] > len(log.entries):
        raise Refused(Status.WALLS_OVERLAP, "too many of them pass through the same points")
    contacts: list[list[int]] = log.entries[: log.found[0]].tolist()
    return contacts
