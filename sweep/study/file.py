"""From the bytes of a study file to plain data."""

import re
import tomllib
import warnings
from typing import Any

from sweep.errors import InputError, InputWarning
from sweep.reading.limits import MAX_STUDY_DEPTH
from sweep.reading.names import shown
from sweep.reading.text import decode

# tomllib's time and memory grow with the square of the parts of a dotted key.
_DOTTED_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){100}""")
# [6,5, 7,5] is valid TOML for four whole numbers.
_COMMAS_OF_TWO_KINDS = re.compile(
    r"^[ \t]*+\w++ *+= *+\[(?=[0-9, ]*[0-9],[0-9])"
    r" *+[0-9]++(?:,[0-9]++)?+(?:, ++[0-9]++(?:,[0-9]++)?+)++ *+\]",
    re.M,
)
_HINTS = {
    r"[“”‘’]": "use straight quotes",
    r"= *-?[0-9]+,[0-9]+ *(#|$)": "write a decimal point, or put the number in quotes",
    r"= *(True|False|TRUE|FALSE)\b": "write true or false in small letters",
    r"[=\[, -]\.[0-9]": "write a 0 before the decimal point",
    r"\{[^=]*:": "write = after a key, as in { from = 1, to = 5, step = 1 }",
    r"""= *\[[^"'#]*[0-9] ?-?[A-Za-z]""": "text or a number with a unit needs quotes, also in a list",
    r'"[^"]*\\': "write / in a path, or put it in single quotes",
    r"""= *[^\s"'\[{#][^"'#]*[A-Za-z*/]""": "text, an expression or a number with a unit needs quotes",
}


def parse_study(data: bytes, source: str) -> dict[str, Any]:
    # Text pasted from a page or a word processor is often indented with no-break spaces.
    text = decode(data, source).content.replace("\u00a0", " ")
    too_deep = InputError(f"{source}: nested too deeply; the limit is {MAX_STUDY_DEPTH} levels")
    if _DOTTED_KEY.search(text):
        raise too_deep
    try:
        study = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise InputError(_explain(str(error), text, source)) from None
    for found in _COMMAS_OF_TWO_KINDS.finditer(text):
        line = text.count("\n", 0, found.start()) + 1
        message = f"{source}, line {line}: in {shown(found[0].strip())} every comma separates two values"
        warnings.warn(f"{message}; write decimals with a point", InputWarning, stacklevel=2)
    return study


def _explain(message: str, text: str, source: str) -> str:
    found = re.fullmatch(r"(.*) \(at line ([0-9]+), column [0-9]+\)", message)
    if message.endswith("(at end of document)"):
        last = text.rstrip().count("\n") + 1
        return f"{source}, line {last}: the file ends too soon; a bracket or a quote is not closed"
    if found is None:
        return f"{source}: not valid TOML: {message[:100]}"
    cause, line = found[1][:100], text.split("\n")[int(found[2]) - 1].strip()[:200]
    if cause.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        return f"{source}, line {found[2]}: {shown(line)} is given twice"
    hint = next((f"; {hint}" for pattern, hint in _HINTS.items() if re.search(pattern, line)), "")
    if cause == "Unclosed array" and not hint:
        hint = "; a comma or a ] is missing on this line or the one before"
    return f"{source}, line {found[2]}: {shown(line)} is not valid TOML ({cause}){hint}"
