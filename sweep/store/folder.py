"""The folder of a run, on a local or shared disk or at an fsspec URL."""

import os
import re
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import fs

from sweep.errors import InputError, RunError
from sweep.files import once_free, replacing, temporary_name
from sweep.reading.names import shown

Location = str | os.PathLike[str]


class UnreachableError(RunError):
    """The store behind a URL did not answer, or refused."""


class Folder:
    """Reads and writes the files of a run. They are named relative to it, with forward slashes."""

    def __init__(self, location: Location, storage_options: Mapping[str, Any] | None = None) -> None:
        if not isinstance(location, str | os.PathLike) or not os.fspath(location) or "\0" in str(location):
            raise InputError(f"expected a folder or a URL, not {shown(location)}")
        self._typed, self._options = os.fspath(location), dict(storage_options or {})
        self._remote: Any
        self._remote, root = (
            _open_url(self._typed, self._options) if "://" in self._typed else (None, location)
        )
        self.local: Path | None = None
        if self._remote is None:
            # Absolute, because a worker has another working directory.
            self.local = Path(os.path.expanduser(root)).absolute()  # noqa: PTH111 (Path's raises for ~nobody)
            self.filesystem, self._root = fs.LocalFileSystem(), self.local.as_posix()
        else:
            self.filesystem, self._root = fs.PyFileSystem(fs.FSSpecHandler(self._remote)), str(root)

    @property
    def location(self) -> Path | str:
        return self.local or self._typed

    def __str__(self) -> str:
        return _without_password(self._typed)

    def shown_in_full(self) -> str:
        return str(self.local or self)

    def refuse_if_not_a_folder(self) -> None:
        """Refuses a file, and a place inside one."""
        if self.local and (files := [path for path in (self.local, *self.local.parents) if path.is_file()]):
            raise InputError(f"{self} cannot be a folder: {files[0]} is a file")

    def __reduce__(self) -> tuple[type["Folder"], tuple[Path | str, dict[str, Any]]]:
        return Folder, (self.location, self._options)

    def path(self, name: str) -> str:
        """The name of a file for `filesystem`."""
        return f"{self._root.rstrip('/')}/{name}" if name else self._root

    def shown(self, name: str) -> str:
        """The name of a file for a message."""
        return f"{str(self).rstrip('/')}/{name}"

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        """Gives one kind of error for a URL, whose backends each have their own."""
        try:
            yield
        except Exception as error:
            if self.local or isinstance(error, FileNotFoundError | NotADirectoryError):
                raise
            cause = str(error).strip().partition("\n")[0] or type(error).__name__
            raise UnreachableError(f"cannot reach {self}: {_without_password(cause)}") from error

    def _info(self, name: str) -> Any:
        with self._reaching():
            if self._remote is not None:
                self._remote.invalidate_cache()
            return self.filesystem.get_file_info(self.path(name))

    def exists(self, name: str = "") -> bool:
        return bool(self._info(name).type != fs.FileType.NotFound)

    def is_file(self, name: str = "") -> bool:
        return bool(self._info(name).type == fs.FileType.File)

    def sizes(self, subfolder: str = "") -> dict[str, int]:
        """The bytes of each file directly inside a subfolder."""
        if self._info(subfolder).type != fs.FileType.Directory:
            return {}
        with self._reaching():
            found = self.filesystem.get_file_info(fs.FileSelector(self.path(subfolder), allow_not_found=True))
        start = f"{subfolder}/" if subfolder else ""
        return {start + info.base_name: info.size for info in found if info.type == fs.FileType.File}

    def make(self, subfolder: str = "") -> None:
        """Makes a folder and those above it, but never a bucket: its name may be mistyped."""
        bucket = "" if self.local else self._root.partition("/")[0]
        with self._reaching():
            # A bucket that we may write to but not list seems absent too. Only a write tells them apart.
            if not bucket or self._remote.exists(bucket):
                self.filesystem.create_dir(self.path(subfolder), recursive=True)

    def open(self, name: str) -> Any:
        with self._reaching():
            return self.filesystem.open_input_file(self.path(name))

    def read(self, name: str) -> bytes | None:
        """The content of a file, or None if there is no such file."""
        try:
            if self.local:
                return once_free(self.local / name, (self.local / name).read_bytes)
            # In one request, since an object store cannot go on reading a file that has been replaced.
            with self._reaching():
                return bytes(self._remote.cat_file(self.path(name)))
        except (FileNotFoundError, NotADirectoryError):
            return None

    def read_range(self, name: str, start: int, stop: int) -> bytes:
        if self.local:
            with (self.local / name).open("rb") as file:
                file.seek(start)
                return file.read(stop - start)
        with self._reaching():
            return bytes(self._remote.cat_file(self.path(name), start=start, end=stop))

    @contextmanager
    def writing(self, name: str, before_rename: Callable[[], None] = lambda: None) -> Iterator[Any]:
        """An Arrow stream to a file that appears whole, or not at all."""
        if self.local:
            with replacing(self.local / name) as temporary:
                with self.filesystem.open_output_stream(temporary.as_posix(), compression=None) as stream:
                    yield stream
                before_rename()
        else:
            # In memory first, since a backend's own stream that has failed tries again when it is collected.
            stream = pa.BufferOutputStream()
            yield stream
            self._upload(name, stream.getvalue().to_pybytes(), before_rename)

    def write(self, name: str, content: bytes, wait: bool = True) -> None:
        """Writes a whole file. Without `wait`, one that another program holds fails at once."""
        if self.local:
            with replacing(self.local / name, wait) as temporary:
                temporary.write_bytes(content)
        else:
            self._upload(name, content, lambda: None)

    def _upload(self, name: str, content: bytes, before_rename: Callable[[], None]) -> None:
        parent, slash, base = name.rpartition("/")
        temporary = parent + slash + temporary_name(base)
        with self._reaching():
            self._remote.pipe_file(self.path(temporary), content)
        try:
            before_rename()
            with self._reaching():
                self.filesystem.move(self.path(temporary), self.path(name))
        except BaseException:
            with suppress(OSError, RunError):
                self.remove(temporary)
            raise

    def remove(self, name: str) -> None:
        with suppress(FileNotFoundError), self._reaching():
            if self.local:
                once_free(self.local / name, (self.local / name).unlink)
            else:
                self.filesystem.delete_file(self.path(name))

    def remove_if_empty(self, subfolder: str) -> None:
        if self.local:
            with suppress(OSError):
                (self.local / subfolder).rmdir()

    def free_bytes(self) -> int | None:
        """The free space on the disk, or None where it cannot be known."""
        if self.local is None:
            return None
        usage = shutil.disk_usage(next(path for path in (self.local, *self.local.parents) if path.exists()))
        return usage.free if usage.total else None  # some network drives report nothing at all


def _without_password(text: str) -> str:
    return re.sub(r"(://[^/:@]*):[^/]*@", r"\1:***@", text)


def _open_url(url: str, options: dict[str, Any]) -> tuple[Any, str]:
    """The fsspec file system, or None for the local one, and the path in it."""
    from fsspec.core import url_to_fs
    from fsspec.implementations.local import LocalFileSystem

    try:
        remote, root = url_to_fs(url, **options)
    except (ImportError, ValueError, TypeError) as error:
        raise InputError(
            f"cannot open a URL that starts with {url.partition('://')[0]}://: {error}"
        ) from None
    except Exception as error:  # some backends connect at once
        raise UnreachableError(_without_password(f"cannot reach {url}: {error}")) from error
    return None if isinstance(remote, LocalFileSystem) else remote, root
