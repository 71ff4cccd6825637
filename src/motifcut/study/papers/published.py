"""The papers' own numbers: `data/published/STUDY-NAME.tsv`, where `#` starts a comment line."""

import csv
from contextlib import suppress
from pathlib import Path
from typing import Any

from motifcut.api.workflow import workflow_folder


def published_files(study: str) -> list[Path]:
    return sorted(workflow_folder().glob(f"data/published/{study}-*.tsv"))


def _value(text: str) -> Any:
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text or None


def published(name: str) -> list[dict[str, Any]]:
    """The rows of a file, with numbers as numbers and empty cells as None."""
    text = (workflow_folder() / "data/published" / f"{name}.tsv").read_text(encoding="utf-8")
    lines = (line for line in text.splitlines() if not line.startswith("#"))
    rows = csv.DictReader(lines, delimiter="\t", restval="")
    return [{key: _value(cell) for key, cell in row.items()} for row in rows]


def published_row(name: str, **wanted: Any) -> dict[str, Any]:
    """The other cells of the first row that matches, as `published_…`; empty if none does."""
    for row in published(name):
        if all(row[key] == value for key, value in wanted.items()):
            return {f"published_{key}": value for key, value in row.items() if key not in wanted}
    return {}
