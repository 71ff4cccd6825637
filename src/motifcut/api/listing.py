"""The methods and motifs on offer."""

from typing import Any

from motifcut.method.registry import METHODS
from motifcut.motif.catalogue import list_motifs


def methods() -> list[dict[str, Any]]:
    """Each method's name, kind, summary, and options with their defaults."""
    return [
        {
            "name": method.name,
            "kind": method.kind,
            "summary": method.summary,
            "options": {option.name: option.default for option in method.options},
        }
        for method in METHODS.values()
    ]


def motifs() -> list[dict[str, Any]]:
    """The motifs that have names, with their patterns."""
    return list_motifs()
