"""The list of all checks, and the stages that they offer for a request."""

from collections.abc import Iterable
from functools import partial

from sweep.checks import defaults, finite_strips, gross_section, loads, totals
from sweep.checks.check import Check
from sweep.checks.eurocode9 import (
    beam,
    bending_with_shear,
    column,
    deflection,
    distortion,
    effective,
    flange,
    interaction,
    material,
    resistance,
    shear,
)
from sweep.checks.request import INNER, Request
from sweep.engine.program import Offer
from sweep.engine.stage import alias, renamed
from sweep.registry import COLUMNS, RESULTS, Column

# In the order of the columns, of the sheet's chapters, and of the axes' nesting.
CHECKS = (
    gross_section.CHECK,
    resistance.CHECK,
    distortion.CHECK,
    loads.CHECK,
    column.CHECK,
    beam.CHECK,
    interaction.CHECK,
    shear.CHECK,
    bending_with_shear.CHECK,
    deflection.CHECK,
    flange.CHECK,
    finite_strips.CHECK,
)
# Modules whose stages serve several checks. They come after the gross section.
_SHARED = (material, effective)


def checks_made(request: Request) -> list[Check]:
    return [check for check in CHECKS if check.applies(request)]


def utilisations(request: Request) -> list[str]:
    return [name for check in checks_made(request) for name in check.utilisations(request)]


def has_totals(request: Request) -> bool:
    """Without a length, `U` would pass a member whose buckling nobody has checked."""
    return bool(utilisations(request)) and (request.has_length or not interaction.CHECK.applies(request))


def offer(request: Request, declared: Iterable[Column]) -> Offer:
    """`declared` are the columns of the inputs, whose ranges are guarded."""
    defaults.check_combinations(request)
    stages = [*CHECKS[0].stages(request)]
    for giver in (*_SHARED, *CHECKS[1:]):
        stages += giver.stages(request)
    if has_totals(request):
        stages += totals.stages(utilisations(request))
    elif request.has_length:  # asked for by name, U is 0 where nothing acts
        stages += totals.stages(interaction.CHECK.utilisations(request))
    stages += defaults.defaults(request)
    if request.own:
        stages = [renamed(stage, request.inner) for stage in stages]
    makers = {inner: alias(inner, name) for inner, name in request.drawn_as.items()}
    for stage in stages:  # of two stages that give a name, the first is taken
        makers |= {name: stage for name in stage.gives if name not in request.given and name not in makers}
    numbers = (each for each in declared if each.kind == "number" and each.stage != "derived")
    return Offer(makers, [*map(defaults.range_check, numbers)], ["A"], partial(_complaint, request))


def _complaint(request: Request, name: str, purpose: str) -> str:
    purpose = "a column or condition" if purpose == name and name not in RESULTS else purpose
    return f"missing input: {purpose} needs {_what_is_missing(request, name.removeprefix(INNER))}"


def _what_is_missing(request: Request, name: str) -> str:
    """`name` has no stage and is not given."""
    stage = RESULTS[name].stage if name in RESULTS else ""
    if stage == "flange":
        return "the shape 'hat'"
    if name in ("fo", "fu", "buckling_class", "heat_treated", "fo_haz_table") or stage in (
        "column",
        "interaction",
        "totals",
    ):
        if not request.has_material:
            return f"a material: give alloy, or fo and {request.edition.sorted_by}"
        name = "L" if stage else name
    if name == "L":
        return "a length: give L"
    if name not in COLUMNS:
        return _what_is_missing(request, "fo")
    column = COLUMNS[name]
    from_table = column.stage == "material" or name in material.HAZ_FACTORS
    return f"{name} ({column.meaning})" + (
        ", or alloy" if from_table and "alloy" not in request.given and name != "alloy" else ""
    )
