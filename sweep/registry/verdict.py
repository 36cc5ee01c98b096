"""What is said of a row as a whole."""

from sweep.registry.column import Column, choice, group
from sweep.status import STATUSES

INPUTS: dict[str, Column] = {}

RESULTS = {
    **group(
        "always",
        Column("row", "", "index in the whole space", kind="integer"),
        choice("status", "ok, or the reason that results are missing", STATUSES),
    ),
}

WORKING: dict[str, Column] = {}
