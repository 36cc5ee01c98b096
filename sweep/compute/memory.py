"""How much memory a table may take, so that too large a call is refused before it starts."""

import sys
from contextlib import suppress
from pathlib import Path

from sweep.errors import InputError

_ALWAYS_FITS, _FOR_THE_WORK = 2**26, 2**28  # bytes
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def check_fits(rows: int, bytes_a_row: int) -> None:
    if rows * bytes_a_row > _ALWAYS_FITS and rows * bytes_a_row + _FOR_THE_WORK > (free := _free_bytes()):
        raise too_large(rows, bytes_a_row, f", and {free / 1e9:.3g} GB are free")


def too_large(rows: int, bytes_a_row: int, beside: str = "") -> InputError:
    return InputError(
        f"inputs: {rows:,} rows to hold in memory need {rows * bytes_a_row / 1e9:.3g} GB{beside}. "
        "Ask for fewer columns, or run a study instead: sweep.run writes to disk as it goes"
    )


def _free_bytes() -> int:
    """The least of what the machine, a container and a limit on the process leave."""
    import psutil

    used, rooms = psutil.Process().memory_info(), [int(psutil.virtual_memory().available)]
    for file in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # there is none, or it says "max"
            rooms.append(int(Path(file).read_text(encoding="ascii")) - used.rss)
    if sys.platform != "win32":
        import resource

        for limit, taken in (
            (resource.RLIMIT_AS, used.vms),
            (resource.RLIMIT_DATA, getattr(used, "data", 0)),
        ):
            if (most := resource.getrlimit(limit)[0]) != resource.RLIM_INFINITY:
                rooms.append(most - taken)
    return max(min(rooms), 0)
