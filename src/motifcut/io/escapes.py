"""Users' text, written so that spreadsheets and XML parsers take it for text."""

import re
from collections.abc import Iterable
from html import escape
from typing import Any

from motifcut.runtime.arrays import Array

#: No formula starts with a no-break space. Our readers trim it, so unlike an apostrophe it
#: cannot be mistaken for a part of the id.
_KEEP_AS_TEXT = "\N{NO-BREAK SPACE}"
_FORMULA = re.compile(r"(?!-(?:\d+(?:\.\d+)?(?:e[-+]\d+)?|inf)\Z)\s*[-=+@]")
#: Bare, such a cell would be trimmed, split or taken for a comment, or its end for a formula.
_NEEDS_QUOTES = re.compile(r'^[#%\s]|\s\Z|[\t\r\n"]|[,;]\s*[-=+@]')
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
#: A parser would turn these into spaces.
_ENTITIES = {code: f"&#{code};" for code in b"\t\n\r"}


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def table_cell(value: Any, quote: bool = False) -> str:
    """A cell of any table that we write. Text is in quotes if it must be, or with `quote`."""
    if value is None or isinstance(value, int | float):
        return "" if value is None else str(value)
    text = str(value)
    text = _KEEP_AS_TEXT + text if _FORMULA.match(text) else text
    return quoted(text) if quote or _NEEDS_QUOTES.search(text) else text


def table_text(rows: Iterable[Iterable[Any]], delimiter: str = "\t", *, quote: bool = False) -> str:
    quote = quote or delimiter != "\t"
    return "".join(delimiter.join([table_cell(cell, quote) for cell in row]) + "\n" for row in rows)


def legal_text(value: Any) -> str:
    """Characters that XML cannot hold are spelled out, as in `\\x01`."""
    return _NOT_XML.sub(lambda found: ascii(found[0])[1:-1], str(value))


def distinct(texts: Iterable[str]) -> list[str]:
    """Distinct even where two ids have the same text, as 1 and "1" do."""
    names: dict[str, None] = {}
    for name in texts:
        while name in names:
            name += "'"
        names[name] = None
    return list(names)


def xml_text(text: str) -> str:
    return escape(text).translate(_ENTITIES)


def xml_names(ids: Array) -> list[str]:
    return list(map(xml_text, distinct(map(legal_text, ids.tolist()))))
