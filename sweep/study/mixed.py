"""Studies whose rows differ in shape, die or edition."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from sweep.errors import InputError
from sweep.registry import Column
from sweep.sections.section import Section
from sweep.study.axes import ListedAxis

SHAPE, CODE = "shape", "code"


class MixedSections(Section):
    """Several sections, of which the labels `keys` pick one for each row.

    It takes the dimensions of them all, and is not itself a section that can be computed.
    """

    def __init__(self, keys: Sequence[str], sections: Mapping[tuple[str, ...], Section]) -> None:
        self.keys, self.sections = tuple(keys), dict(sections)
        first = next(iter(sections.values()))
        vars(self).update(vars(first), shape=None, outline=None, nodes=(), walls=())

    @property
    def accepts(self) -> Mapping[str, Column]:
        return {name: column for each in self.sections.values() for name, column in each.accepts.items()}

    @property
    def shapes(self) -> list[str]:
        return list(dict.fromkeys(each.shape for each in self.sections.values() if each.shape))

    def of(self, labels: Mapping[str, Any]) -> Section:
        return self.sections[tuple(labels[key] for key in self.keys)]

    def renamed(self, mapping: Mapping[str, str]) -> "MixedSections":
        return MixedSections(self.keys, {key: each.renamed(mapping) for key, each in self.sections.items()})

    def to_dict(self) -> dict[str, Any]:
        """The [section] table of a list of shapes."""
        return {SHAPE: self.shapes} | welds_of(next(iter(self.sections.values())))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MixedSections) and self.sections == other.sections

    def __hash__(self) -> int:
        return hash(tuple(self.sections.values()))

    def __repr__(self) -> str:
        return f"<{len(self.sections)} sections, by {', '.join(self.keys)}>"


def welds_of(section: Section) -> dict[str, Any]:
    return {"welds": section.to_dict()["welds"]} if section.welds else {}


def label_column(name: str, meaning: str, choices: Sequence[str]) -> Column:
    return Column(name, "", meaning, stage="label", kind="choice", choices=tuple(choices))


def listed_labels(name: str, meaning: str, labels: Sequence[str]) -> tuple[Column, ListedAxis]:
    """The column and the axis of a list of shapes or editions."""
    if not labels:
        raise InputError(f"{name}: the list is empty")
    if twice := [label for label in labels if labels.count(label) > 1]:
        raise InputError(f"{name}: {twice[0]} is listed twice")
    return label_column(name, meaning, labels), ListedAxis({name: np.arange(len(labels), dtype=np.int32)})
