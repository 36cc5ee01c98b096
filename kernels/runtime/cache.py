"""The cache of compiled kernels: outside the install, named by content, and harmless when damaged."""

import getpass
import hashlib
import os
import pickle
import platform
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
import platformdirs
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(r"^ *from (kernels[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


class KernelCache(FunctionCache):  # type: ignore[misc]
    """Numba's cache of one kernel, with its files replaced by `_CheckedFiles`."""

    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        # Numba reads the setting once, here; other Numba code in the process keeps its own.
        previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = previous
        self._cache_file = _CheckedFiles(folder, function.__qualname__)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):  # a full disk costs a compile in the next run, and no more
            super().save_overload(signature, compiled)


class _CheckedFiles:
    """One file a signature, headed by its checksum. A damaged file is a miss, and is written anew."""

    def __init__(self, folder: Path, name: str) -> None:
        self._folder, self._name = folder, name

    def _path(self, key: object) -> Path:
        return self._folder / f"{self._name}-{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}.nbc"

    def load(self, key: object) -> Any:
        try:
            content = self._path(key).read_bytes()
        except OSError:
            return None
        return pickle.loads(content[32:]) if hashlib.sha256(content[32:]).digest() == content[:32] else None

    def save(self, key: object, compiled: object) -> None:
        content, path = dumps(compiled), self._path(key)
        draft = path.with_suffix(f".{os.urandom(6).hex()}")
        try:
            draft.write_bytes(hashlib.sha256(content).digest() + content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@cache
def _source(module: str) -> str | None:
    path = _ROOT.joinpath(*module.split("."))
    files = (file for file in (path.with_suffix(".py"), path / "__init__.py") if file.is_file())
    return next((file.read_text(encoding="utf-8") for file in files), None)


def sources(module: str, found: dict[str, str]) -> dict[str, str]:
    """The text of a module of kernels, and of every module of kernels that it imports, however indirectly."""
    if module not in found and (text := _source(module)) is not None:
        found[module] = text
        for package, names in _IMPORT.findall(text):
            sources(package, found)
            if _ROOT.joinpath(*package.split(".")).is_dir():
                for name in re.findall(r"\w+", names):
                    sources(f"{package}.{name}", found)
    return found


@cache
def cache_folder(module: str) -> Path | None:
    """A writable folder outside the install, named after the module's sources and the processor.

    Numba's own key covers only the kernel's file, and not those that it imports.
    """
    if not (texts := sources(module, {})):
        return None
    system = (numba.__version__, sys.version, platform.machine(), llvmlite.binding.get_host_cpu_name())
    digest = hashlib.sha256(repr((system, texts)).encode()).hexdigest()[:16]
    for find_root in (_usual_root, _private_temp):
        try:
            folder = find_root() / digest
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
