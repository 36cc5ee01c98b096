"""The three kinds of compiled function: a `formula`, a `step` and a `kernel`.

Kernels are serial and release the GIL: dask owns the threads. They allocate nothing, so reference counting
is off. The only fast-math flag is fused multiply-add; the flags that assume no NaN would hide bad rows.
With NUMBA_DISABLE_JIT=1 all three run as plain Python, for a debugger and for coverage.
"""

import math
import sys
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

from kernels.runtime.cache import KernelCache, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

IS_INTERPRETED = bool(numba.config.DISABLE_JIT)

_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}, "_nrt": False, "no_cfunc_wrapper": True}
# Machine code gives NaN or infinity where `math` raises. NumPy's functions do as machine code does.
_QUIET = ("sqrt", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh", "hypot", "copysign")
_QUIET_MATH = SimpleNamespace(**vars(math) | {name: getattr(np, name) for name in _QUIET})


def formula(function: Function) -> Function:
    """A scalar function. Python can call it; a kernel inlines it, so that its loop can be vectorised."""
    return _usable_in_kernels(function, function, forceinline=True, pipeline_class=_PartOfKernel)


def compiled_as(body: Callable[..., Any]) -> Callable[[Function], Function]:
    """A `formula` that kernels replace by `body`, which does the same with means that Python lacks."""
    return lambda function: _usable_in_kernels(function, body, forceinline=True, pipeline_class=_PartOfKernel)


class _LinkedOnly(JITCodeLibrary):  # type: ignore[misc]
    """Code that only a kernel runs. The kernel optimises it and makes its machine code, so it need not."""

    codegen = SimpleNamespace(set_env=lambda *_: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        return 0


class _PartOfKernel(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        self.state.library = _LinkedOnly(self.state.targetctx.codegen(), "part")
        return super().define_pipelines()


class _UnaliasedArguments(_PartOfKernel):
    def define_pipelines(self) -> Any:
        self.state.flags.noalias = True
        return super().define_pipelines()


def step(function: Function) -> Function:
    """A piece of a kernel that works on one block of rows. What it writes must reach it by one argument only.

    That promise spares each loop a check for overlap and a scalar copy of itself.
    """
    return _usable_in_kernels(function, function, pipeline_class=_UnaliasedArguments)


def kernel(function: Function) -> Function:
    """An entry point, called from Python and cached on disk."""
    if IS_INTERPRETED:
        return np.errstate(all="ignore")(_interpreted(function))
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if (folder := cache_folder(function.__module__)) is not None:
        compiled._cache = KernelCache(function, folder)
    return cast(Function, compiled)


def _usable_in_kernels(function: Function, body: Callable[..., Any], **options: Any) -> Function:
    """The function stays plain Python, and tells Numba which machine code stands for it."""
    if IS_INTERPRETED:
        return _interpreted(function)
    compiled = numba.njit(no_cpython_wrapper=True, **_OPTIONS, **options)(body)
    template = compiled.get_call_template  # else it is compiled again for each constant that a caller passes
    compiled.get_call_template = lambda kinds, named: template(
        tuple(map(numba.types.unliteral, kinds)), named
    )
    vars(function).update(_numba_type_=numba.typeof(compiled), _compiled=compiled)  # the type's link is weak
    return function


def _quiet(choose: Callable[..., Any]) -> Callable[..., Any]:
    """`min` or `max` that never gives one of Python's floats, which raise on division by zero."""
    return lambda *values: np.float64(found) if type(found := choose(*values)) is float else found


def _interpreted(function: Function) -> Function:
    if function.__globals__.get("math") is math:
        function.__globals__["math"] = _QUIET_MATH
    function.__globals__.update(min=_quiet(min), max=_quiet(max))
    return function


class _Announcer(event.Listener):  # type: ignore[misc]
    """Says, once in a process, why the first run is slow."""

    said = False

    def on_start(self, compilation: Any) -> None:
        if not self.said and compilation.data["dispatcher"].py_func.__module__.startswith("kernels."):
            self.said = True
            print(
                "Compiling the kernels for this machine; later runs reuse them.", file=sys.stderr, flush=True
            )

    def on_end(self, compilation: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
