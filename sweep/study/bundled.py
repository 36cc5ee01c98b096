"""The ready-to-run studies that come with the product."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def bundled_folder() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    installed = _PACKAGE / "bundled"
    return installed if installed.is_dir() else _PACKAGE.parent / "studies"


def bundled_studies() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled_folder().glob("*.toml"))}
