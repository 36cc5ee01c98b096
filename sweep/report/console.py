"""Text for an output that lacks some characters, as a file does to which Windows redirects a command."""

import codecs
import io
import sys
import unicodedata

_ERRORS = "alusweep-spell"
_SIGNS = {
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "⋅": "*",
    "√": "sqrt", "∞": "inf", "∫": "integral", "°": " deg", "±": "+-", "→": "->", "⁻": "-", "µ": "u",
    "‘": "'", "’": "'", "′": "'", "“": '"', "”": '"', "″": '"', "λ": "lambda",
}  # fmt: skip


def _spelt(character: str) -> str:
    """A character in ASCII: ≤ as <=, χ as chi, ⁴ as 4, é as e; and ? if there is no such way."""
    if character in _SIGNS:
        return _SIGNS[character]
    name = unicodedata.name(character, "").split()
    if len(name) == 4 and name[0] == "GREEK":
        return name[3].lower() if character.islower() else name[3].title()
    plain = "".join(
        part for part in unicodedata.normalize("NFKD", character) if not unicodedata.combining(part)
    )
    return plain if plain.isascii() else "?"


def _spell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


codecs.register_error(_ERRORS, _spell)


def spell_what_is_lacking() -> None:
    """Makes the standard streams spell out the characters that their encoding lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ERRORS)


def as_printed(text: str) -> str:
    """`text` as the standard output will show it, for measuring its width."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, _ERRORS).decode(encoding)
