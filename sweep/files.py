"""Local files that appear whole or not at all, also after a power cut, and also on Windows."""

import errno
import os
import re
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeVar

from sweep.errors import InputError, RunError

TEMPORARY = re.compile(r"\..+\.[0-9a-f]{12}\.sweep-tmp")

# Windows cannot replace or remove a file that is open. A virus scanner or a sync client soon lets go.
_PAUSES = (0.01, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5)  # seconds

_Result = TypeVar("_Result")


class FileInUseError(RunError):
    """Another program holds a file that is to be replaced or removed."""


def temporary_name(name: str) -> str:
    """The name of a file while it is written. The dot hides it from every reader of Parquet folders."""
    return f".{name[:50]}.{secrets.token_hex(6)}.sweep-tmp"


def check_place(file: Path) -> None:
    """Refuses a place where no file can be written. Call it before the work that fills the file."""
    if file.is_dir():
        raise InputError(f"{file} is a folder")
    if not file.parent.is_dir():
        raise InputError(f"{file}: there is no folder {file.parent}")


def once_free(file: Path, action: Callable[[], _Result], wait: bool = True) -> _Result:
    """Does `action`, trying for three seconds while the system denies access to `file`."""
    for pause in _PAUSES if wait else ():
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    try:
        return action()
    except PermissionError as error:
        raise FileInUseError(
            f"{file} is open in another program, or is protected; close the file and try again"
        ) from error


@contextmanager
def replacing(file: Path, wait: bool = True) -> Iterator[Path]:
    """Gives a path to write to, which then takes the place of `file`. `wait` is as for `once_free`."""
    temporary = file.with_name(temporary_name(file.name))
    try:
        yield temporary
        once_free(file, lambda: _sync(temporary))
        once_free(file, lambda: temporary.replace(file), wait)
    except BaseException:
        with suppress(OSError):
            temporary.unlink()
        raise


def _sync(file: Path) -> None:
    """Without this, the new name can reach the disk before the data."""
    with file.open("r+b") as opened:  # Windows syncs only a file that is open for writing
        try:
            os.fsync(opened.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP, errno.ENOSYS):  # some network drives cannot
                raise


@contextmanager
def creating(file: Path) -> Iterator[BinaryIO]:
    """A stream to a file that the user has named."""
    file = Path(os.path.expanduser(file))  # noqa: PTH111 (Path's raises for ~nobody)
    check_place(file)
    with replacing(file) as temporary, temporary.open("wb") as stream:
        yield stream


def write_file(file: Path, content: bytes) -> Path:
    with creating(file) as stream:
        stream.write(content)
    return file
