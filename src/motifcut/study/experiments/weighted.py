"""Whether weights help: partitions with and without them, on graphs with known classes."""

from collections.abc import Sequence

import pandas as pd

from motifcut.motif.pattern import COMBINATIONS
from motifcut.runtime.errors import require
from motifcut.study.display.dots import Dots
from motifcut.study.engine.claims import Finding, Observation
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.experiments.measures import picked
from motifcut.study.papers.judging import by_method

_METHODS = ("spectral", "best-partition")
_CAPTION = (
    "Adjusted mutual information with the known classes, by triangles without weights and with "
    "each way to combine them. spectral is given the number of classes. One run each."
)


def _changes(frame: pd.DataFrame) -> Finding | None:
    table = by_method(frame, "ami", ["dataset"]).dropna()
    if table.empty or "unweighted" not in table:
        return None
    gains = table.drop(columns="unweighted").sub(table["unweighted"], axis=0)
    ranges = (
        f"{rule} {gain.mean():+.3f} ({gain.min():+.3f} to {gain.max():+.3f})"
        for rule, gain in gains.items()
    )
    return Finding(f"mean change of AMI over {len(table)} cases: {'; '.join(ranges)}")


def exhibits(names: Sequence[str], graphs: Catalogue) -> list[Exhibit]:
    cells = []
    for name in names:
        require(
            graphs.is_weighted(name) and graphs.has_truth(name),
            f"dataset {name!r} needs a truth and `read: {{weighted: true}}` for this comparison",
        )
        runs = {"unweighted": (graphs.without_weights(name), "triangle")}
        runs |= {rule: (name, f"triangle:{rule}") for rule in COMBINATIONS}
        cells += [
            Cell(
                graphs.run(graph, method, motif=motif),
                {"dataset": f"{graphs.title(name)}, {method}", "method": label},
            )
            for method in _METHODS
            for label, (graph, motif) in runs.items()
        ]
    if not cells:
        return []
    question = Observation("Do weights bring triangle clusters nearer the classes?", _changes)
    return [
        Exhibit(
            "weighted",
            _CAPTION,
            cells,
            lambda record: picked(record, "ami", "nmi", "parts"),
            Dots("ami", "AMI"),
            claims=[question],
        )
    ]
