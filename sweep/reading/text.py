"""From a file to its bytes, and from bytes to text."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from sweep.errors import InputError
from sweep.reading.limits import check_limit
from sweep.reading.names import shown, suggestion

# UTF-32 comes first, since its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_ALPHABETS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950", "cp874"]
_SAMPLE = 65_536


class Text(NamedTuple):
    content: str  # every line ends in \n
    guessed_encoding: str | None  # the code page, if nothing in the file told it


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if not path.exists():
            neighbours = [entry.name for entry in path.parent.glob("*") if entry.suffix == path.suffix]
            raise InputError(f"{path}: no such file{suggestion(path.name, neighbours)}")
        if not path.is_file():
            raise InputError(f"{path}: not a file{', but a folder' if path.is_dir() else ''}")
        check_limit(path.stat().st_size, limit, "bytes", str(path))
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None


def decode(data: bytes, place: str, encoding: str | None = None) -> Text:
    """A byte-order mark decides; then `encoding`; then UTF-16, UTF-8 and the Windows code pages in turn."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    encoding = marked or encoding or _unmarked_utf16(data)
    guessed = None
    try:
        content = data.decode(encoding or "utf-8")
    except UnicodeError:
        if encoding:
            raise InputError(f"{place}: not valid {encoding} text; save it again as UTF-8") from None
        content, guessed = _decode_by_guess(data)
    except (LookupError, ValueError):
        raise InputError(f"{place}: unknown encoding {shown(encoding)}") from None
    if (at := content.find("\0")) >= 0:
        line = content.count("\n", 0, at) + 1
        raise InputError(f"{place}, line {line}: not a text file; it holds a zero byte")
    content = content.lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    return Text(content.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), guessed)


def _unmarked_utf16(data: bytes) -> str | None:
    sample = data[:_SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 <= len(sample):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_by_guess(data: bytes) -> Text:
    sample = data[:_SAMPLE].decode(errors="replace")
    if len(re.findall("[^\0-\x7f\ufffd]", sample)) <= 3 * sample.count("\ufffd"):
        code_page = _code_page(data)
        return Text(data.decode(code_page, errors="replace"), code_page)
    # UTF-8 with a few bytes pasted in from a Windows program.
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return Text(data.decode(errors="surrogateescape").translate(strays), "UTF-8 mixed with cp1252")


def _code_page(data: bytes) -> str:
    """Western, unless whole words lie outside ASCII: on a few accents a detector is worse than no guess."""
    word = re.search(rb"[\x80-\xff]{4}", data)
    if word is None:
        return "cp1252"
    from charset_normalizer import from_bytes

    start = data.rfind(b"\n", 0, word.start()) + 1
    best = from_bytes(data[start : start + _SAMPLE], cp_isolation=_OTHER_ALPHABETS).best()
    return best.encoding if best else "cp1252"
