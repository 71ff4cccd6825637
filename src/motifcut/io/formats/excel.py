"""Excel workbooks. A sheet becomes a text table, so that titles and headers get the same care."""

import io
import re
import warnings
from dataclasses import replace
from datetime import date, time
from typing import Any

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_unpacked
from motifcut.io.escapes import quoted
from motifcut.io.formats.adjacency import read_adjacency
from motifcut.io.formats.edge_list import read_edge_list
from motifcut.io.formats.hyperedges import read_hyperedges
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source, damage_reported
from motifcut.io.tables.cells import EXACT_FLOATS
from motifcut.io.tables.column_kinds import is_date
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.meter import loading

_MOST_ROWS = 2**20  # Excel's own
_NOTES = re.compile(r"note|read ?me|about|info|legend|meta", re.IGNORECASE)


def read_excel(source: Source, options: ReadOptions) -> Graph:
    table, title = sheet_text(source, "edges|edge|link|adjacency|matrix")
    reader = read_adjacency if options.format == "adjacency" else read_edge_list
    if options.hypergraph and options.format in (None, "excel", "hyperedges"):
        reader = read_hyperedges
    graph = reader(table, as_sheet(options))
    if graph.ids.dtype == object and any(map(is_date, graph.ids.tolist())):
        notify(
            f"{table.name} has dates for ids; if Excel made them of ids such as SEPT2, retype "
            "those as text"
        )
    layout = graph.origin.format.replace(", split at tabs", "")
    return with_origin(graph, format=f"Excel sheet {title!r}: {layout}")


def as_sheet(options: ReadOptions) -> ReadOptions:
    return replace(options, encoding="utf-8", delimiter="\t")


def sheet_text(source: Source, likely: str) -> tuple[Source, str]:
    """A sheet as tab-separated text, and its title. Among several, `likely` matches the title."""
    with loading():
        from openpyxl import load_workbook
    source.check_whole()
    with damage_reported(source.name), warnings.catch_warnings(action="ignore"):
        book = load_workbook(
            io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False
        )
        sheet = _choose_sheet(book.worksheets, source, likely)
        name, text = f"{source.name}, sheet {sheet.title!r}", io.BytesIO()
        for number, row in enumerate(sheet.iter_rows(), 1):
            require(number <= _MOST_ROWS, f"{name}: more rows than a workbook can have")
            text.write(_line(row).encode(errors="backslashreplace"))
            if number % 256 == 0:
                check_time()
                check_unpacked(text.tell(), source.packed, name)
    return replace(source, name=name, data=text.getvalue(), members={}), sheet.title


def _choose_sheet(sheets: list[Any], source: Source, likely: str) -> Any:
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs state them wrongly
    titles = ", ".join(repr(sheet.title) for sheet in sheets)
    if source.part:
        found = [sheet for sheet in sheets if sheet.title.casefold() == source.part.casefold()]
        require(found, f"{source.name} has no sheet {source.part!r}: its sheets are {titles}")
        return found[0]
    filled = [sheet for sheet in sheets if _has_values(sheet)]
    require(filled, f"{source.name}: the workbook is empty")
    found = [sheet for sheet in filled if sheet.sheet_state == "visible"] or filled
    found = [sheet for sheet in found if not _NOTES.match(sheet.title)] or found
    found = [sheet for sheet in found if re.search(likely, sheet.title, re.IGNORECASE)] or found
    if len(found) > 1:
        raise InputError(
            f"{source.name} has several sheets ({titles}); choose a graph's with --member, or name "
            f"one {likely.split('|')[0]!r}"
        )
    if len(filled) > 1:
        notify(f"{source.name}: the sheet {found[0].title!r} was read, and no other")
    return found[0]


def _has_values(sheet: Any) -> bool:
    rows = sheet.iter_rows(max_row=_MOST_ROWS, values_only=True)
    return any(value is not None for row in rows for value in row)


def _line(row: tuple[Any, ...]) -> str:
    cells = [_cell(cell) for cell in row]
    if not any(cells[1:]) and cells and cells[0].startswith('"# '):
        return "\n"  # a remark; `#tag` is an id
    line = "\t".join(cells).rstrip("\t")
    return line + "\t" * ("\t" not in line) + "\n"  # a lone cell is a row with a missing end


def _cell(cell: Any) -> str:
    value = cell.value
    if value is None or cell.data_type == "e":  # an error such as #N/A is no id
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if isinstance(value, float) and not value.is_integer():
            return repr(value)
        if abs(value) >= EXACT_FLOATS:  # a sheet holds floats, so as an id it was rounded
            return f"{value:.14E}"
        shown = cell.number_format or ""  # 7 in the format 000 is the id 007
        return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    if isinstance(value, date | time):
        return value.isoformat().removesuffix("T00:00:00")
    text = re.sub(r"[\r\n]+", " ", str(value)).strip()
    return quoted(text) if text else ""
