"""Bytes to text, as editors on any system save it."""

import codecs
from itertools import pairwise

from mechlab.text.messages import InputError, msg

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(data: bytes) -> str:
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    try:
        if marked:
            return data.decode(marked)
        if b"\0" in data[:2]:
            return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            return data.decode(_code_page(data))
    except UnicodeDecodeError:
        raise InputError(msg("This is not a text file. Save it as plain text in UTF-8.")) from None


def _code_page(data: bytes) -> str:
    """Cyrillic words are runs of high bytes, while Western text has them one by one among Latin letters."""
    in_runs = sum(a > 127 and b > 127 for a, b in pairwise(data))
    return "cp1251" if 3 * in_runs >= sum(byte > 127 for byte in data) else "cp1252"
