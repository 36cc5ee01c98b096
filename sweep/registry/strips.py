"""Elastic buckling of the cross-section, by finite strips."""

from sweep.registry.column import Column

INPUTS: dict[str, Column] = {}

RESULTS: dict[str, Column] = {}

WORKING: dict[str, Column] = {}
