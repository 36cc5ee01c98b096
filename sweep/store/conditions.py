"""Conditions on stored rows, written as a study's `where`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from sweep.reading.expressions import Expression
from sweep.reading.names import resolve
from sweep.store.batches import Decoder
from sweep.study.formulas import as_condition

if TYPE_CHECKING:
    from sweep.store.results import Results


class Conditions:
    """They may use the stored columns and the study's fixed parameters. A mistake is refused at once."""

    def __init__(self, where: str | Iterable[str] | None, results: "Results") -> None:
        texts = [where] if isinstance(where, str) else list(where or ())
        self._conditions: list[Expression] = []
        self.stored_names: list[str] = []
        if not texts:
            return
        self._fixed = results.study.fixed
        known = {name: results.study.declared[name] for name in self._fixed} | results.columns
        self._categories = {name: column.choices for name, column in known.items() if column.kind == "choice"}
        for text in texts:
            typed = Expression(text, "where")
            names = {name: resolve(name, known, "stored column", "where") for name in sorted(typed.names)}
            condition = as_condition(typed.renamed(names), known)
            condition.check(known, self._categories)
            self._conditions.append(condition)
        used = {name for condition in self._conditions for name in condition.names}
        self.stored_names = [name for name in results.columns if name in used]
        self._decoder = Decoder({name: known[name] for name in self.stored_names})

    def apply(self, batch: Any) -> Any:
        """The rows of a record batch that meet every condition."""
        if not self._conditions or batch.num_rows == 0:
            return batch
        values = self._fixed | self._decoder.values(batch, self.stored_names)
        keep = np.ones(batch.num_rows, np.bool_)
        for condition in self._conditions:
            keep &= condition.evaluate(values, self._categories)
        return batch.filter(keep)
