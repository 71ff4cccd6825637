"""From the records of `psmc.across` to rows."""

from typing import Any

from motifcut.study.engine.records import Record, Row


def rows_with(columns: tuple[str, ...], record: Record, **wanted: Any) -> list[Row]:
    """These columns, of the record's rows that have the `wanted` values."""
    rows = [row for row in record["rows"] if wanted.items() <= row.items()]
    return [
        {key: row.get(key) for key in ("k", "scope", *columns)} | _state(row, columns)
        for row in rows
    ]


def _state(row: Row, columns: tuple[str, ...]) -> Row:
    if "status" not in row and "conductance" in columns and row["conductance"] is None:
        message = "the cluster holds all of the scope's instances, or none"
        return {"status": "no conductance", "message": message}
    return {key: row[key] for key in ("status", "message") if key in row}
