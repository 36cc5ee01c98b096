"""`sweep list`"""

from typing import Annotated

import typer

from sweep.cli.arguments import terminal_width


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

    print("\n".join(listing_lines(listing(topic, word), terminal_width())))
