"""The pages of the manual, as fenced blocks, links and headings."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]

_BLOCK = re.compile(r"^(?P<indent> *)```(?P<info>.*)\n(?P<text>(?:.*\n)*?)(?P=indent)```$", re.M)
_CODE_SPAN = re.compile(r"`[^`]*`")
_LINK = re.compile(r"""\]\(([^)\s]+)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]: +(\S+)""", re.M)


class Block(NamedTuple):
    language: str
    marks: tuple[str, ...]  # the words after the language
    text: str
    line: int  # of its opening fence
    span: tuple[int, int]  # of its text in the page


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page: str) -> list[Block]:
    found = []
    for fenced in _BLOCK.finditer(page):
        language, *marks = fenced["info"].split() or [""]
        line = page.count("\n", 0, fenced.start()) + 1
        found.append(
            Block(language, tuple(marks), textwrap.dedent(fenced["text"]), line, fenced.span("text"))
        )
    return found


def local_links(page: str) -> list[str]:
    """The targets of its links and pictures, without those on the web."""
    targets = map("".join, _LINK.findall(_CODE_SPAN.sub("", _BLOCK.sub("", page))))
    return [target for target in targets if not re.match(r"[a-z]+:", target)]


def anchors(page: str) -> set[str]:
    """Of its headings, as GitHub makes them."""
    found: set[str] = set()
    for heading in re.findall(r"^#+ +(.*)", _BLOCK.sub("", page), re.M):
        anchor = first = re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{first}-{repeats}"
        found.add(anchor)
    return found
