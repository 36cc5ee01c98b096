"""A listing for a terminal or a pipe."""

import textwrap
from collections.abc import Iterator

from sweep.report.listings.topics import Listing, Row

_GAP = "  "
_NARROWEST_WRAP = 20


def listing_lines(listing: Listing, width: int | None = None) -> Iterator[str]:
    """The last column wraps at `width`. Without one each entry stays on one line, which suits grep."""
    body = [row for group in listing.groups for row in group.rows]
    sizes = [max(map(len, cells)) for cells in zip(*body, *filter(None, [listing.header]), strict=True)]
    numeric = [all(cell.isdecimal() for cell in cells) for cells in zip(*body, strict=True)]

    def lines(row: Row, indent: str = "") -> Iterator[str]:
        *cells, last = (
            cell.rjust(size) if right else cell.ljust(size)
            for cell, size, right in zip(row, sizes, numeric, strict=True)
        )
        start = indent + "".join(cell + _GAP for cell in cells)
        for piece in _wrapped(last.rstrip(), width and max(width - len(start), _NARROWEST_WRAP)):
            yield (start + piece).rstrip()
            start = " " * len(start)

    if listing.header:
        yield from lines(listing.header)
    for index, group in enumerate(listing.groups):
        if group.title:
            yield from [""] * bool(index) + _wrapped(group.title, width)
        for row in group.rows:
            yield from lines(row, _GAP if group.title else "")
    if listing.notes:
        yield ""
    for note in listing.notes:
        yield from _wrapped(note, width)


def _wrapped(text: str, width: int | None) -> list[str]:
    return textwrap.wrap(text, width, break_on_hyphens=False) if width and text else [text]
