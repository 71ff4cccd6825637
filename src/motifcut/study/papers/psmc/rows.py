"""From the records of `psmc.across` to rows."""

from typing import Any

from motifcut.study.engine.records import Record, Row


def rows_with(columns: tuple[str, ...], record: Record, **wanted: Any) -> list[Row]:
    """These columns, of the record's rows that have the `wanted` values."""
    rows = [row for row in record["rows"] if wanted.items() <= row.items()]
    return [
        {key: row.get(key) for key in ("k", "scope", *columns)}
        | {key: row[key] for key in ("status", "message") if key in row}
        for row in rows
    ]
