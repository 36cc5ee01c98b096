"""A digest of the code and data that decide a result, since the version stays the same between releases."""

import hashlib
from pathlib import Path

_ROOT = Path(__file__).parents[1]
# These only show results. Any other folder counts, so that a new one cannot be forgotten.
_NOT_COMPUTING = ("sweep/bundled/", "sweep/cli/", "sweep/report/", "sweep/verification/")


def digest_of(root: Path = _ROOT) -> str:
    """SHA-256 of the packages in `root` as they are now, the same on every system and from any install."""
    files = {
        path.relative_to(root).as_posix(): path
        for package in ("kernels", "sweep")
        for path in (root / package).rglob("*")
        if path.suffix in (".py", ".csv", ".toml", ".json")
    }
    digest = hashlib.sha256()
    for name in sorted(files):
        if not name.startswith(_NOT_COMPUTING) and "/." not in name:  # editors leave hidden copies
            content = files[name].read_bytes().replace(b"\r\n", b"\n")  # as git writes it on Windows
            digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()


DIGEST = digest_of()  # of the code that this process runs, even if the files are replaced later
