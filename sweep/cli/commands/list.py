"""`sweep list`"""

import shutil
import sys
from typing import Annotated

import typer


def command(
    topic: Annotated[
        str, typer.Argument(metavar="TOPIC", help="shapes, alloys, columns, options, statuses or studies.")
    ] = "",
    word: Annotated[
        str, typer.Argument(metavar="WORD", help="Only the entries that hold it, such as 6082 or weld.")
    ] = "",
) -> None:
    """List the shapes, alloys, columns, options, statuses or studies."""
    from sweep.report.listings.text import listing_lines
    from sweep.report.listings.topics import listing

    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else None
    print("\n".join(listing_lines(listing(topic, word), width)))
