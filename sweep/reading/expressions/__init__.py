"""Expressions: `tokens` and `syntax` make a tree, `dimensions` checks its units, and `evaluation` runs it."""

from sweep.reading.expressions.evaluation import Categories
from sweep.reading.expressions.expression import Expression

__all__ = ["Categories", "Expression"]
