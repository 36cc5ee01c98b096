"""The marks beside a table's figures, which say what governs and how a search ended, and their key."""

import re

import numpy as np
from numpy.typing import NDArray

from sweep.report.display import NULL
from sweep.report.governing import OWN_CONDITION, has_status, is_governing, mark_words, marked, range_note
from sweep.report.slicing.space import Rows, Space
from sweep.status import Status

_SIGNS = {Status.END_OF_RANGE: "*", Status.NOT_MONOTONIC: "!"}
# The same in every table.
_LETTERS = {"section": "c", "buckling_y": "y", "buckling_z": "z", "lateral_torsional": "LT", "shear": "v"}
_LETTERS |= {"bending_with_shear": "mv", "deflection": "d", "flange": "f"}


def marks_of(space: Space, mark: str, rows: Rows) -> tuple[NDArray[np.object_], dict[str, str]]:
    """The mark of each row, and what each letter or sign means."""
    marks, key = np.full(len(rows["row"]), "", object), dict[str, str]()
    if mark:
        values = marked(space, mark, rows)
        for value in space.ordered(mark, values):
            letters = _letters(space, mark, value, key)
            marks[values == value] = letters
            words = mark_words(space, mark, value)
            key[letters] = words if mark in ("governing", "mode") else f"{mark} = {words}"
    for status, sign in _SIGNS.items():
        if (which := has_status(rows, status)).any():
            marks[which] += sign
            key[sign] = status.value
    if "*" in key:
        key["*"] = range_note(space)
    return marks, key


def key_to_gaps(space: Space, rows: Rows, has_gaps: bool) -> dict[str, str]:
    """Why a search or a selection has left cells empty."""
    study = space.study
    if not has_gaps or not (study.unknowns or study.select or study.worst_of):
        return {}
    if study.select or not study.unknowns:
        return {NULL: "nothing meets the conditions" if study.where else "no result"}
    codes = np.unique(rows["status"][np.isnan(rows[next(iter(study.unknowns))])])
    return {NULL: "; or ".join(space.text("status", code) for code in codes) or "no result"}


def _letters(space: Space, mark: str, value: float, taken: dict[str, str]) -> str:
    if is_governing(space, mark) and value == OWN_CONDITION:
        return "o"
    text = space.text(mark, value)
    if is_governing(space, mark) and text in _LETTERS:
        return _LETTERS[text]
    plain = re.sub(r"\W", "", text)[:8] or "x"
    tried = [plain] if len(plain) <= 3 or plain[0].isdigit() else [plain[0], plain[:2], plain[:3], plain]
    tried += [f"{plain[:1]}{number}" for number in range(2, len(taken) + 3)]
    # In brackets, a digit is not read as part of the figure.
    return next(each for each in (f"({t})" if t[0].isdigit() else t for t in tried) if each not in taken)
