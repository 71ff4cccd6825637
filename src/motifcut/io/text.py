"""The one place where bytes become text: UTF-8 without a mark, lines ending in LF or CRLF."""

import codecs
import html
import json
import re
from typing import Any

from motifcut.graph.limits import check_lines
from motifcut.io.source import Source
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def line_of(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 8 and min(even, odd) <= max(even, odd) // 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _recode(source: Source, encoding: str) -> bytes:
    try:
        return source.data.decode(encoding).encode()
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError as error:
        line = line_of(source.data, getattr(error, "start", 0))
        raise InputError(
            f"{source.name}, line {line}: not {encoding} text; name the encoding with --encoding"
        ) from None


def _guess(source: Source) -> bytes:
    if source.data.isascii():
        return source.data
    try:
        source.data.decode()
    except UnicodeDecodeError as error:
        text = source.data.decode(errors="replace")
        if len(text) - len(text.encode("ascii", "ignore")) > 2 * text.count("\ufffd"):
            raise InputError(
                f"{source.name}, line {line_of(source.data, error.start)}: a byte that is not "
                "UTF-8 among text that is; mend it, or name the encoding with --encoding"
            ) from None
        data = _recode(source, "cp1252")
        notify(f"{source.name} is not UTF-8 and was read as Windows-1252; --encoding names another")
        return data
    return source.data


def utf8(source: Source, encoding: str | None = None, *, by_line: bool = True) -> bytes:
    encoding = encoding or _evident_encoding(source.data)
    data = _recode(source, encoding) if encoding else source.data
    data = data.removesuffix(b"\x1a")
    require(b"\0" not in data, f"{source.name}: not a text file, nor a format that motifcut reads")
    data = (data if encoding else _guess(source).removesuffix(b"\x1a")).removeprefix(
        codecs.BOM_UTF8
    )
    if b"\r" in data and data.count(b"\r") != data.count(b"\r\n"):
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    require(data and not data.isspace(), f"{source.name}: the file is empty")
    if by_line:
        check_lines(data, source.name)
    return data


def json_document(source: Source, encoding: str | None) -> Any:
    text = utf8(source, encoding, by_line=False).decode()
    if comments := re.match(r"(?:\s*(?:#|//)[^\n]*\n)+", text):  # an error keeps its line number
        text = "\n" * comments[0].count("\n") + text[comments.end() :]
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
        return [json.loads(line) for line in text.splitlines() if line.strip()]  # JSON Lines
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source.name}: the JSON is cut off or damaged ({error})") from None


def character_references(text: str, *, named: bool = False) -> str:
    """`&#34;` as its character, and with `named` also `&quot;`."""

    def character(found: re.Match[str]) -> str:
        if found[1] is None:
            return html.unescape(found[0]) if named else found[0]
        code = int(found[1])
        return chr(code) if 0 < code < 0xD800 or 0xDFFF < code < 0x110000 else found[0]

    return re.sub(r"&#([0-9]{1,7});|&#?\w{1,32};?", character, text) if "&" in text else text
