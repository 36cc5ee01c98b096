"""Calls the command in this process."""

import pytest

from sweep.cli import main


def exit_code(*arguments):
    with pytest.raises(SystemExit) as ended:
        main(list(map(str, arguments)))
    return ended.value.code


def outcome(capsys, *arguments):
    """The exit code, the output and the errors."""
    return exit_code(*arguments), *capsys.readouterr()
