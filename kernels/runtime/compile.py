"""Compile options and the compile cache.

Kernels are serial and release the GIL: dask owns the threads. They allocate nothing, so reference counting
is off. The only fast-math flag is fused multiply-add; the flags that assume no NaN would hide bad rows.
"""

import getpass
import hashlib
import os
import platform
import re
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import llvmlite.binding
import numba
import platformdirs
from numba.core import event
from numba.core.compiler import Compiler

Function = TypeVar("Function", bound=Callable[..., Any])

_ROOT = Path(sys.modules["kernels"].__path__[0]).parent
_OPTIONS = {"error_model": "numpy", "fastmath": {"contract"}, "_nrt": False, "no_cfunc_wrapper": True}


def formula(function: Function) -> Function:
    """A scalar function, inlined into the loop that calls it so that the loop can be vectorised."""
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))


class _UnaliasedArguments(Compiler):  # type: ignore[misc]
    def define_pipelines(self) -> Any:
        self.state.flags.noalias = True
        return super().define_pipelines()


def step(function: Function) -> Function:
    """A piece of a kernel that works on one block of rows. What it writes must reach it by one argument only.

    That promise spares each loop a check for overlap and a scalar copy of itself.
    """
    options = _OPTIONS | {"no_cpython_wrapper": True, "pipeline_class": _UnaliasedArguments}
    return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """An entry point, called from Python and cached on disk."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if (folder := cache_folder(function.__module__)) is not None:
        # Numba reads the setting once, here; other Numba code in the process keeps its own.
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = previous
    return cast(Function, compiled)


def _sources(module: str, found: dict[str, bytes]) -> dict[str, bytes]:
    """The text of a module of kernels, and of all that it imports."""
    if module not in found:
        found[module] = _ROOT.joinpath(*module.split(".")).with_suffix(".py").read_bytes()
        for imported in re.findall(rb"^from (kernels\.[\w.]+) import", found[module], re.MULTILINE):
            _sources(imported.decode(), found)
    return found


@cache
def cache_folder(module: str) -> Path | None:
    """A writable folder outside the install, named after the module's sources and the processor.

    Numba's own key covers only the kernel's file, and not those that it imports. Each kernel has one
    signature, so processes that fill the folder together write the same files, each by an atomic rename.
    """
    digest = hashlib.sha256(f"{numba.__version__} {platform.machine()}".encode())
    digest.update(llvmlite.binding.get_host_cpu_name().encode())
    for source in _sources(module, {}).values():
        digest.update(source)
    for find_root in (_usual_root, _private_temp):
        try:
            folder = find_root() / digest.hexdigest()[:16]
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except (OSError, KeyError, RuntimeError):
            continue
        return folder
    return None


def _usual_root() -> Path:
    chosen = os.environ.get("ALUSWEEP_CACHE") or os.environ.get("NUMBA_CACHE_DIR")
    return Path(chosen) if chosen else platformdirs.user_cache_path("alusweep")


def _private_temp() -> Path:
    root = Path(tempfile.gettempdir()) / f"alusweep-{getpass.getuser()}"
    root.mkdir(mode=0o700, exist_ok=True)
    if hasattr(os, "getuid") and root.lstat().st_uid != os.getuid():
        raise PermissionError(f"{root} belongs to another user")  # the cache holds machine code
    return root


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
