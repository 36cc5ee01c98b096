"""The effective section, in compression and in each bending."""

from sweep.registry.column import Column

INPUTS: dict[str, Column] = {}

RESULTS: dict[str, Column] = {}

WORKING: dict[str, Column] = {}
