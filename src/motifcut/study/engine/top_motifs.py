"""`top:K` is a graph's most frequent significant shape of K nodes; `top:K:2` is the next."""

import re
from collections.abc import Mapping
from typing import Any

from motifcut.runtime.errors import require
from motifcut.study.engine.records import Record

_TOP = re.compile(r"\btop:(\d+)(?::(\d+))?")
#: The random graphs behind the significance.
RANDOM_GRAPHS = 10
_MOTIF_KEYS = ("motif", "motifs")


def top_sizes(parameters: Mapping[str, Any]) -> list[int]:
    """The sizes of the censuses that a job's motifs need."""
    found = _TOP.findall(str([parameters.get(key) for key in _MOTIF_KEYS]))
    for size, rank in found:
        require(
            3 <= int(size) <= 5 and int(rank or 1) >= 1,
            "config: a top motif is top:K or top:K:RANK, with K from 3 to 5 and RANK from 1",
        )
    return sorted({int(size) for size, _ in found})


def resolve_top(parameters: Mapping[str, Any], censuses: Mapping[int, Record]) -> dict[str, Any]:
    """The parameters with each top motif named. Shapes that are not significant come last."""

    def name(match: re.Match[str]) -> str:
        present = [entry for entry in censuses[int(match[1])]["motifs"] if entry["instances"]]
        ranked, rank = (
            sorted(present, key=lambda one: (not one.get("significant"), -one["instances"])),
            int(match[2] or 1),
        )
        require(rank <= len(ranked), f"no {match[0]}: the graph has {len(ranked)} such shapes")
        return str(ranked[rank - 1]["name"])

    def named(value: Any) -> Any:
        return list(map(named, value)) if isinstance(value, list) else _TOP.sub(name, value)

    return {
        key: named(setting) if key in _MOTIF_KEYS else setting
        for key, setting in parameters.items()
    }


def without_top(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """With a stand-in for each top motif, for checking and compiling before any census."""
    shapes = {3: "wedge", 4: "path4", 5: "path5"}
    stand_ins = {
        size: Record(motifs=[{"name": name, "instances": 1}] * 199) for size, name in shapes.items()
    }
    return resolve_top(parameters, stand_ins)
