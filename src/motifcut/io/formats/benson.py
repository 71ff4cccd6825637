"""Classes by position: line i has node i's, as in Benson's label files and hMETIS's partitions."""

import re
from collections.abc import Hashable
from pathlib import Path

from motifcut.graph.core import Graph
from motifcut.io.source import Source, load
from motifcut.io.text import utf8
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_LABELS, _NAMES = "node-labels", "label-names"


def positional_labels(
    source: Source, graph: Graph, encoding: str | None
) -> list[tuple[Hashable, str]] | None:
    """Each node with each of its classes; None if the lines name their nodes.

    A line may have several only under Benson's name for the file.
    """
    if source.members:
        return None
    data, is_named = utf8(source, encoding), _LABELS in Path(source.name).name
    if data.translate(None, b"0123456789-\r\n \t" + b"," * is_named):
        return None
    rows = [re.findall(r"-?\d+", line) for line in data.decode().rstrip().split("\n")]
    firsts, widths = [row[0] for row in rows if row], set(map(len, rows))
    has_pairs = widths == {2} or (max(widths) > 1 and not (is_named and b"," in data))
    if has_pairs or len(set(firsts)) == len(firsts):
        return None
    ids = graph.ids.tolist()
    if len(rows) != len(ids):
        is_numbered = graph.ids.dtype != object and 1 <= ids[0] <= ids[-1] <= len(rows)
        if not is_numbered and not is_named:
            return None
        require(
            is_numbered,
            f"{source.name} has a line for each of {len(rows):,} nodes, numbered from 1, but the "
            f"graph's {len(ids):,} ids run from {ids[0]!r} to {ids[-1]!r}",
        )
        ids = list(range(1, len(rows) + 1))
    notify(f"{source.name}: line i was read as the class of the i-th node", routine=is_named)
    names = _class_names(Path(source.name), encoding) if is_named else {}
    pairs = zip(ids, rows, strict=True)
    return [(node, names.get(label, label)) for node, row in pairs for label in row]


def _class_names(labels: Path, encoding: str | None) -> dict[str, str]:
    """From the file beside it, if there is one and no two classes share a name."""
    path = labels.with_name(labels.name.replace(_LABELS, _NAMES))
    if not path.is_file():
        return {}
    names = [name.strip() for name in utf8(load(path), encoding).decode().rstrip().split("\n")]
    is_usable = all(names) and len(set(names)) == len(names)
    return {str(number): name for number, name in enumerate(names, 1) if is_usable}
