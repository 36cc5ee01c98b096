"""The folder of a run, on a local or shared disk or at an fsspec URL."""

import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pyarrow import fs

from sweep.errors import InputError
from sweep.reading.names import shown

# The dot hides a file that is being written from every reader of Parquet folders.
TEMPORARY = re.compile(r"\..+\.[0-9a-f]{12}\.sweep-tmp")

Location = str | os.PathLike[str]


class Folder:
    """Files are named relative to the folder, with forward slashes."""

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
        return re.sub(r"(://[^/:@]*):[^/]*@", r"\1:***@", self._typed)  # without a password

    def shown_in_full(self) -> str:
        return str(self.local or self)

    def refuse_if_not_a_folder(self) -> None:
        """Refuses a file, and a place inside one."""
        if self.local and (files := [path for path in (self.local, *self.local.parents) if path.is_file()]):
            raise InputError(f"{self} cannot be a folder: {files[0]} is a file")

    def __reduce__(self) -> tuple[type["Folder"], tuple[Path | str, dict[str, Any]]]:
        return Folder, (self.location, self._options)

    def path(self, name: str) -> str:
        """As `filesystem` names the file."""
        return f"{self._root.rstrip('/')}/{name}" if name else self._root

    def shown(self, name: str) -> str:
        """As the user names the file."""
        return f"{str(self).rstrip('/')}/{name}"

    def _info(self, name: str) -> Any:
        self._forget_listings()
        return self.filesystem.get_file_info(self.path(name))

    def _forget_listings(self) -> None:
        if self._remote is not None:
            self._remote.invalidate_cache()

    def exists(self, name: str = "") -> bool:
        return bool(self._info(name).type != fs.FileType.NotFound)

    def is_file(self, name: str = "") -> bool:
        return bool(self._info(name).type == fs.FileType.File)

    def sizes(self, subfolder: str = "") -> dict[str, int]:
        """The bytes of each file directly inside a subfolder."""
        if self._info(subfolder).type != fs.FileType.Directory:
            return {}
        found = self.filesystem.get_file_info(fs.FileSelector(self.path(subfolder), allow_not_found=True))
        start = f"{subfolder}/" if subfolder else ""
        return {start + info.base_name: info.size for info in found if info.type == fs.FileType.File}

    def make(self, subfolder: str = "") -> None:
        self.filesystem.create_dir(self.path(subfolder), recursive=True)

    def open(self, name: str) -> Any:
        return self.filesystem.open_input_file(self.path(name))

    def read(self, name: str) -> bytes | None:
        """None if there is no such file."""
        try:
            # In one request, since an object store cannot go on reading a file that has been replaced.
            return (
                (self.local / name).read_bytes()
                if self.local
                else bytes(self._remote.cat_file(self.path(name)))
            )
        except (FileNotFoundError, NotADirectoryError):
            return None

    @contextmanager
    def writing(self, name: str, before_rename: Callable[[], None] | None = None) -> Iterator[Any]:
        """A stream to a file that appears whole, or not at all."""
        parent, slash, base = name.rpartition("/")
        temporary = f"{parent}{slash}.{base}.{secrets.token_hex(6)}.sweep-tmp"
        try:
            with self.filesystem.open_output_stream(self.path(temporary), compression=None) as stream:
                yield stream
            if before_rename:
                before_rename()
            self.filesystem.move(self.path(temporary), self.path(name))
        except BaseException:
            with suppress(OSError):
                self.remove(temporary)
            raise

    def write(self, name: str, content: bytes) -> None:
        with self.writing(name) as stream:
            stream.write(content)

    def remove(self, name: str) -> None:
        with suppress(FileNotFoundError):
            self.filesystem.delete_file(self.path(name))

    def remove_if_empty(self, subfolder: str) -> None:
        if self.local:
            with suppress(OSError):
                (self.local / subfolder).rmdir()

    def free_bytes(self) -> int | None:
        """None where it cannot be known."""
        if self.local is None:
            return None
        usage = shutil.disk_usage(next(path for path in (self.local, *self.local.parents) if path.exists()))
        return usage.free if usage.total else None  # some network drives report nothing at all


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
    return None if isinstance(remote, LocalFileSystem) else remote, root
