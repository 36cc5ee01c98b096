"""The options of the commands that read a DXF file."""

from typing import Annotated

import typer

Units = Annotated[
    str | None, typer.Option(metavar="UNIT", help="Of a DXF file, such as mm or in. [default: as it states]")
]
Layer = Annotated[str | None, typer.Option(metavar="NAME", help="Read only this layer of a DXF file.")]
Profile = Annotated[
    int | None, typer.Option(metavar="N", help="One of the profiles in a DXF file; 1 has the largest area.")
]
