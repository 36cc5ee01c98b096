"""A measure that is worked out when it is first needed."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")


class lazy(Generic[Result]):
    """`functools.cached_property` without the lock with which Python 3.11 makes all threads take turns."""

    def __init__(self, function: Callable[[Any], Result]) -> None:
        self._function = function

    def __get__(self, instance: object, owner: type | None = None) -> Result:
        result = instance.__dict__[self._function.__name__] = self._function(instance)
        return result
