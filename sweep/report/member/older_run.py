"""What to say of results that are worked anew, when other code computed the stored ones."""

import math
import warnings
from typing import TYPE_CHECKING, Any

from sweep.errors import InputWarning

if TYPE_CHECKING:
    from sweep.compute.member import Member
    from sweep.store import Results

_SAME = 1e-6  # relative; processors differ in the last digits
_MOST_LISTED = 8


def remark_on_older_run(results: "Results", row: int | None, member: "Member") -> list[str]:
    """A sentence on whether the member's results are still those of the stored `row`; warns if not.

    There is none for a run that this code computed.
    """
    if results.manifest.is_current:
        return []
    made_by = f"The run was computed by other code (alusweep {results.manifest.version})"
    stored = _stored_row(results, row)
    now = member.results | {"status": member.status}
    shared = [name for name in stored if name in now and results.columns[name].stage != "derived"]
    if shared in ([], ["status"]):
        return [f"{made_by}. This member is worked anew, and may differ from the stored table."]
    units = {name: results.columns[name].unit for name in shared if not _is_same(stored[name], now[name])}
    changes = [
        f"{name} was {_text(stored[name], unit)} and is {_text(now[name], unit)}"
        for name, unit in units.items()
    ]
    if not changes:
        return [f"{made_by}. This member is worked anew, and agrees with the stored row."]
    more = [f"and {len(changes) - _MOST_LISTED} more"] if len(changes) > _MOST_LISTED else []
    remark = f"{made_by}, and row {row} now differs: {'; '.join(changes[:_MOST_LISTED] + more)}."
    warnings.warn(f"{remark} Run the study again with --overwrite", InputWarning, stacklevel=2)
    return [remark]


def warn_if_older_run(results: "Results", what: str) -> None:
    """Warns that `what`, which is worked anew, may not fit the stored results beside it."""
    if not results.manifest.is_current:
        made_by = f"{results.files} was computed by other code (alusweep {results.manifest.version})"
        message = f"{made_by}; worked anew, {what} may not agree with its stored results"
        warnings.warn(f"{message}. Run the study again with --overwrite", InputWarning, stacklevel=2)


def _stored_row(results: "Results", row: int | None) -> dict[str, Any]:
    import pyarrow.compute as pc

    batch = None if row is None else next(results.batches(None, pc.field("row") == row), None)
    return {} if batch is None else dict(batch.to_pylist()[0])


def _is_same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_SAME, abs_tol=_SAME)
    return bool(old == new)


def _text(value: Any, unit: str) -> str:
    if value is None:
        return "empty"
    return f"{value:.7g} {unit}".strip() if isinstance(value, float) else str(value)
