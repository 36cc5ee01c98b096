"""One run at a time in a folder.

On a disk, the operating system holds a lock and frees it when the process dies. A URL has no locks, so there
a run holds a lease, which it renews. In both, whoever adds a file first checks that the claim still holds.
"""

import json
import os
import secrets
import socket
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from sweep.errors import InputError, RunError
from sweep.store.folder import Folder

LOCK = ".sweep.lock"
CLAIM = ".sweep.running"

LEASE_SECONDS = 120.0
RENEWAL_SECONDS = 15.0

# Runs of this process that could not give up their lease, because the store was out of reach.
_ended_tokens: set[str] = set()


@contextmanager
def claimed(folder: Folder) -> Iterator[str]:
    """Makes the folder and holds it. Gives the token that `check_claim` takes."""
    token = secrets.token_hex(16)
    with ExitStack() as held:
        # A run that is refused leaves nothing, not even an empty folder.
        for path in reversed((folder.local, *folder.local.parents)) if folder.local else ():
            if not path.exists():
                held.callback(_remove_if_empty, path)
        folder.make()
        is_locked = _lock(folder, held)
        if not is_locked and _is_alive(other := _read_claim(folder)):
            raise _busy(folder, other, f"; if it has died, the folder is free after {LEASE_SECONDS:g} s")
        held.callback(_release, folder, token)
        try:
            _write_claim(folder, token)
        except FileNotFoundError:
            raise InputError(
                f"{folder}: there is no such bucket or folder; check its name, or create it first"
            ) from None
        if not is_locked:
            held.enter_context(_renewing(folder, token))
            check_claim(folder, token)
        yield token


def holds_claim(folder: Folder, token: str) -> bool:
    return _read_claim(folder).get("token") == token


def check_claim(folder: Folder, token: str) -> None:
    if not holds_claim(folder, token):
        raise RunError(
            f"{folder} was removed, or taken over by another run, while this one was writing to it"
        )


def _lock(folder: Folder, held: ExitStack) -> bool:
    """Takes the lock of the operating system until `held` closes. False where there are no locks."""
    if folder.local is None:
        return False
    file = folder.local / LOCK
    lock = FileLock(file, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise _busy(folder, _read_claim(folder)) from None
    except NotImplementedError:
        return False
    held.callback(_unlock, lock, file)
    return True


def _unlock(lock: BaseFileLock, file: Path) -> None:
    """Removes the file while it is still locked, or the next run could lose its own lock with it."""
    try:
        file.unlink(missing_ok=True)
    except OSError:  # Windows removes no open file, so there it is safe to do afterwards
        lock.release()
        with suppress(OSError):
            file.unlink()
    else:
        lock.release()


def _remove_if_empty(path: Path) -> None:
    with suppress(OSError):
        path.rmdir()


def _busy(folder: Folder, claim: dict[str, Any], advice: str = "") -> RunError:
    who = f" (process {claim.get('pid')} on {claim.get('host')})" if claim else ""
    return RunError(f"another run is writing to {folder}{who}{advice}")


def _read_claim(folder: Folder) -> dict[str, Any]:
    try:
        return dict(json.loads(folder.read(CLAIM) or "{}"))
    except (ValueError, TypeError):
        return {}


def _write_claim(folder: Folder, token: str) -> None:
    claim = {"token": token, "host": socket.gethostname(), "pid": os.getpid(), "time": time.time()}
    folder.write(CLAIM, json.dumps(claim).encode())


def _is_alive(claim: dict[str, Any]) -> bool:
    if time.time() - claim.get("time", 0) > LEASE_SECONDS or claim.get("token") in _ended_tokens:
        return False
    import psutil

    return claim.get("host") != socket.gethostname() or bool(psutil.pid_exists(claim.get("pid", -1)))


def _release(folder: Folder, token: str) -> None:
    try:
        if holds_claim(folder, token):
            folder.remove(CLAIM)
    except (OSError, RunError):
        _ended_tokens.add(token)


@contextmanager
def _renewing(folder: Folder, token: str) -> Iterator[None]:
    ended = threading.Event()

    def renew() -> None:
        while not ended.wait(RENEWAL_SECONDS):
            with suppress(OSError, RunError):  # the next attempt is still in time
                if holds_claim(folder, token):
                    _write_claim(folder, token)

    thread = threading.Thread(target=renew, name="sweep lease", daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
