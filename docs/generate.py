"""Rewrites what is generated in the manual: `python -m docs.generate [PAGE.md ...]`, from the root.

That is columns.md, the pictures of the shapes, and on each page its `output` blocks and the pictures that
its examples draw.
"""

import sys
import tempfile
from pathlib import Path

from docs.tooling.columns_page import columns_page
from docs.tooling.examples import run_examples
from docs.tooling.pages import ROOT, local_links, pages
from docs.tooling.shape_pictures import picture
from sweep.sections.shapes import SHAPES


def refresh(page: Path) -> None:
    if page.name == "columns.md":
        _write(page, columns_page().encode())
    if page.name == "shapes.md":
        for shape in SHAPES:
            _write(page.parent / "images" / "shapes" / f"{shape}.png", picture(shape))
    with tempfile.TemporaryDirectory() as folder:
        text = run_examples(page.read_text(encoding="utf-8"), Path(folder), page.name)
        _write(page, text.encode())
        for shown in (page.parent / link for link in local_links(text) if link.endswith((".png", ".svg"))):
            for drawn in Path(folder).rglob(shown.name):
                _write(shown, drawn.read_bytes())


def _write(file: Path, content: bytes) -> None:
    if not file.exists() or file.read_bytes() != content:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content)
        print(f"Wrote {file.relative_to(ROOT)}")


if __name__ == "__main__":
    for each in [Path(name).resolve() for name in sys.argv[1:]] or pages():
        refresh(each)
