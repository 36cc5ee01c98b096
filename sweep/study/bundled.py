"""The ready-to-run studies that come with the product."""

import tomllib
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled_folder() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    installed = _PACKAGE / "bundled"
    return installed if installed.is_dir() else _PACKAGE.parent / "studies"


def bundled_studies() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled_folder().glob("*.toml"))}


def data_files(study: Path) -> list[Path]:
    """The drawing and the tables that a bundled study reads."""
    data = tomllib.loads(study.read_text(encoding="utf-8"))
    keys = (("section", "dxf"), ("catalogue", "file"), ("cases", "file"))
    return [study.with_name(data[table][key]) for table, key in keys if key in data.get(table, ())]
