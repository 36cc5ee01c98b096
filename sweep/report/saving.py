"""One file that the user has named: a chart, a drawing or a sheet."""

from pathlib import Path

from sweep.errors import InputError


def check_place(file: Path) -> None:
    """Before any work."""
    if file.is_dir():
        raise InputError(f"{file} is a folder")
    if not file.parent.is_dir():
        raise InputError(f"{file}: there is no folder {file.parent}")


def write_file(file: Path, content: bytes) -> Path:
    """The file appears whole, or not at all."""
    from sweep.store.folder import Folder  # it imports pyarrow, which a plain `sweep check` does without

    Folder(file.parent).write(file.name, content)
    return file
