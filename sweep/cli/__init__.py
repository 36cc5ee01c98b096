"""The `sweep` command. An `InputError` ends it with exit code 2, and a failure of the run with 1."""

import pkgutil
import sys
import warnings
from importlib import import_module
from typing import Annotated, Any

import typer

from sweep.cli import commands
from sweep.errors import InputError, InputWarning, RunError
from sweep.report.console import spell_what_is_lacking
from sweep.version import __version__

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)
for _module in pkgutil.iter_modules(commands.__path__):
    app.command(_module.name)(import_module(f"{commands.__name__}.{_module.name}").command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"alusweep {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Parametric studies of aluminium members to Eurocode 9."""


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    print(f"warning: {message}", file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    spell_what_is_lacking()
    with warnings.catch_warnings():
        warnings.simplefilter("default", InputWarning)
        warnings.showwarning = _show_warning
        try:
            app(arguments, prog_name="sweep")
        except (InputError, RunError, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            sys.exit(2 if isinstance(error, InputError) else 1)
