"""The resistances to distortional buckling."""

from sweep.registry.column import Column

INPUTS: dict[str, Column] = {}

RESULTS: dict[str, Column] = {}

WORKING: dict[str, Column] = {}
