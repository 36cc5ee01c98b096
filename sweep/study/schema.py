"""The tables and keys of a study, and the type of each."""

import os
from collections.abc import Collection, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from sweep.errors import InputError
from sweep.reading.names import fold, match, read_flag, resolve_keys, shown
from sweep.reading.quantities import read_value
from sweep.registry import DIMENSIONS, INPUTS, Column

PLAIN_KEYS = ("title", "code", "columns", "where", "worst_of")

_TOP_TABLES = ("", "section", "options", "cases", "catalogue", "sample", "select", "solve", "optimize")
_OTHER_SPELLINGS = {
    "charts": "chart",
    "tables": "table",
    "minimise": "minimize",
    "maximise": "maximize",
    "optimise": "optimize",
    "catalog": "catalogue",
    "scale": "spacing",
}
_EXPECTED = {"string_type": "text", "dict_type": "a table", "list_type": "a list"}


def _whole(value: Any) -> int:
    if isinstance(value, int) and not isinstance(value, bool):
        return value
    number = read_value(value, Column("it", "", ""), "")
    if number != int(number):
        raise InputError(f": expected a whole number, not {shown(value)}")
    return int(number)


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str | Mapping) else value


Whole = Annotated[int, BeforeValidator(_whole)]
Flag = Annotated[bool, BeforeValidator(lambda value: read_flag(value, ""))]
Texts = Annotated[list[str], BeforeValidator(_as_list)]
FileName = Annotated[
    str, BeforeValidator(lambda path: os.fspath(path) if isinstance(path, os.PathLike) else path)
]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


class StudyTable(Table):
    title: str = ""
    code: Any = None
    columns: Texts | None = None
    where: Texts = Field(default_factory=list)
    worst_of: Texts = Field(default_factory=list)
    section: Any = None
    catalogue: Any = None
    parameters: dict[str, Any] = Field(default_factory=dict)
    derived: dict[str, Any] = Field(default_factory=dict)
    options: Any = None
    cases: Any = None
    sample: Any = None
    select: Any = None
    solve: Any = None
    optimize: Any = None
    chart: Annotated[list[dict[str, Any]], BeforeValidator(_as_list)] = Field(default_factory=list)
    table: Annotated[list[dict[str, Any]], BeforeValidator(_as_list)] = Field(default_factory=list)


class RangeTable(Table):
    first: Any = Field(alias="from")
    to: Any
    step: Any = None
    count: Whole | None = Field(None, ge=1)
    log: Flag | None = None
    spacing: str | None = None


class CasesTable(Table):
    file: FileName
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    labels: Texts = Field(default_factory=list)
    ignore: Texts = Field(default_factory=list)
    rename: dict[str, str] = Field(default_factory=dict)
    sha256: str | None = None
    shown_in: dict[str, str] = Field(default_factory=dict)  # the units in which a stored table was typed


class CatalogueTable(CasesTable):
    shape: str | None = None  # of the rows that name none
    dies: list[dict[str, Any]] = Field(default_factory=list)  # of a stored run, in place of the dxf files


class DerivedTable(Table):
    value: Any
    unit: str = ""
    title: str = ""


class SolveTable(Table):
    largest: str | None = None
    smallest: str | None = None


class OptimizeTable(Table):
    minimize: str | None = None
    maximize: str | None = None
    seed: Whole = Field(0, ge=0, lt=2**64)
    budget: Whole | None = Field(None, ge=1, lt=2**40)
    round: dict[str, Any] = Field(default_factory=dict)


class SampleTable(Table):
    method: str = "sobol"
    count: Whole = Field(ge=1)
    seed: Whole = Field(0, ge=0, lt=2**64)


class SelectTable(Table):
    minimize: str | None = None
    maximize: str | None = None
    pareto: dict[str, str] | None = None
    by: Texts = Field(default_factory=list)
    top: Whole | None = Field(None, ge=1, lt=2**31)


T = TypeVar("T", bound=Table)


def read_table(model: type[T], data: object, place: str) -> T:
    """`data` as that table, with keys in any letter case. `place` is "" for the study itself."""
    keys = [field.alias or name for name, field in model.model_fields.items()]
    given = {key: value for key, value in read_keys(data, keys, place).items() if value is not None}
    try:
        return model.model_validate(given)
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(filter(None, (place, str(first["loc"][0]))))
        if first["type"] == "missing":
            raise InputError(f"{key} is missing") from None
        if first["type"] == "value_error":
            raise InputError(f"{key}{first['ctx']['error']}") from None
        cause = first["msg"].replace("Input should be", "must be")
        if first["type"] in _EXPECTED:
            cause = f"expected {_EXPECTED[first['type']]}"
        raise InputError(f"{key}: {cause}, not {shown(first['input'])}") from None


def read_keys(data: object, keys: Collection[str], place: str) -> dict[str, Any]:
    if not isinstance(data, Mapping):
        raise InputError(f"{place or 'study'}: expected a table, not {shown(data)}")
    table = {}
    for typed, value in data.items():
        key = str(typed)
        usual = _OTHER_SPELLINGS.get(fold(key), "")
        if usual in keys and not match(usual, list(map(str, data))):
            key = usual
        if not match(key, keys):
            refuse_if_misplaced(key, place)
            if place in _TOP_TABLES and match(key, DIMENSIONS | INPUTS):
                raise InputError(f"{place or 'study'}: {key} is an input, and belongs in [parameters]")
        table[key] = value
    return resolve_keys(table, keys, "key", place)


def refuse_if_misplaced(key: str, place: str) -> None:
    """In TOML, a key that is written below a table's heading belongs to that table."""
    if place and match(key, PLAIN_KEYS):
        raise InputError(f"{place}: {key} belongs at the top of the file, above the first [table]")
