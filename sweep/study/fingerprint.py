"""The hash by which a stored run is known to be of a study."""

import hashlib
import json
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sweep.study.study import Study


def fingerprint(study: "Study") -> str:
    """What a study does not use adds nothing, so that a new key leaves the hashes of older studies alone."""
    content: dict[str, Any] = {
        "code": study.code,
        "options": study.options,
        "shape": [study.section.shape, len(study.section.nodes), [wall[:2] for wall in study.section.walls]],
        "drawing": [expression.canonical() for expression in study.section.expressions],
        "axes": [axis.identity() for axis in study.axes],
        "fixed": {name: value.item() for name, value in study.fixed.items()},
        "labels": {name: study.categories[name] for name in study.declared if name in study.categories},
        "formulas": {name: each.canonical(study.categories) for name, each in study.formulas.items()},
        "where": sorted({condition.canonical(study.categories) for condition in study.where}),
        "columns": [study.swept, list(study.derived), study.columns],
        "select": study.select,
    }
    where_used = {
        "outlines": [each.outline.digest for each in study.sections if each.outline],
        "weld kinds": [kind for kind in study.section.weld_kinds if any(study.section.weld_kinds)],
        "worst_of": sorted(study.worst_of),
        "search": [study.solve, study.optimize, study.unknowns] if study.unknowns else None,
    }
    content |= {key: value for key, value in where_used.items() if value}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
