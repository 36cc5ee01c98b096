"""Which stage gives each name, and what to tell a user who has left an input out."""

from sweep.checks import defaults as inputs
from sweep.checks import gross_section as section
from sweep.checks.eurocode9 import beam, column, effective, flange, interaction, material, resistance
from sweep.engine.stage import Request, Stage
from sweep.registry import COLUMNS, RESULTS

# Axes are nested in this order: those of an earlier stage lie further out, so that it runs less often.
MAIN_STAGES = (
    "section",
    "alloy",
    "effective",
    "column constants",
    "column",
    "critical moment",
    "beam",
    "interaction",
    "flange",
)


def stage_for_each_name(request: Request) -> dict[str, Stage]:
    """Of two stages that give a name, the one offered first is taken."""
    inputs.check_combinations(request)
    offered = [*inputs.defaults(request)]
    for module in (section, material, effective, resistance, column, beam, interaction, flange):
        offered += module.stages(request)
    return {name: stage for stage in reversed(offered) for name in stage.gives if name not in request.given}


def what_is_missing(request: Request, name: str) -> str:
    """`name` has no stage and is not given."""
    stage = RESULTS[name].stage if name in RESULTS else ""
    if stage == "flange":
        return "the shape 'hat'"
    if name in ("fo", "fu", "buckling_class", "heat_treated", "fo_haz_table") or stage in (
        "column",
        "interaction",
    ):
        if not request.has_material:
            return f"a material: give alloy, or fo and {request.edition.sorted_by}"
        name = "L" if stage else name
    if name == "L":
        return "a length: give L"
    if name not in COLUMNS:
        return what_is_missing(request, "fo")
    column = COLUMNS[name]
    from_table = column.stage == "material" or name in material.HAZ_FACTORS
    return f"{name} ({column.meaning})" + (
        ", or alloy" if from_table and "alloy" not in request.given and name != "alloy" else ""
    )
