"""Edge lists that are no table with an edge a row, rewritten as one."""

import re
from collections.abc import Sequence

from motifcut.io.tables.table import WHITESPACE, Row
from motifcut.runtime.budget import notify

_ARROW = re.compile(r"[ \t]*(?:<?-{1,2}>|→|[ \t]--[ \t])[ \t]*")
#: Two rows of fewer integers are two edges, with a weight and a time.
_FEWEST_EDGES = 5


def as_plain_table(data: bytes, delimiter: str, rows: Sequence[Row], name: str) -> bytes | None:
    """Tab-separated pairs, from `Ann Lee -> Bo` or from a row of sources above one of targets."""
    if len(rows) == 2 and len(rows[0].fields) == len(rows[1].fields) >= _FEWEST_EDGES:
        sources, targets = rows[0].fields, rows[1].fields
        if all(re.fullmatch(r"\d+|\d\.\d+e\+\d\d", cell) for cell in sources + targets):
            notify(f"{name} was read as a row of sources above a row of targets")
            return "".join(f"{u}\t{v}\n" for u, v in zip(sources, targets, strict=True)).encode()
    if delimiter != WHITESPACE or any(len(_ARROW.findall(row.line.text)) != 1 for row in rows):
        return None
    if all(
        len(row.fields) == len(rows[0].fields) > 1 and _ARROW.fullmatch(f" {row.fields[1]} ")
        for row in rows
    ):
        return None  # the arrow is a column like any other
    return _ARROW.sub("\t", data.decode()).encode()
