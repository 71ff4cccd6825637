"""Any methods on any graphs: time, memory and conductance against clique size and graph size."""

from collections.abc import Mapping
from itertools import product
from typing import Any

from motifcut.study.display.lines import Lines
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import SPARSE_MODELS, Catalogue, clique
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments.grid import cross
from motifcut.study.experiments.measures import picked

ABOUT = "Time, memory and conductance against clique size and graph size."
MEASURES = {
    "time": ("seconds", "time (s)", "Time to find the motifs and run the method"),
    "memory": ("peak_rss_mb", "peak memory (MB)", "Peak memory of the whole process"),
    "conductance": ("conductance", "motif conductance", "Exact motif conductance"),
}


def cluster_row(record: Record) -> Row:
    return picked(record, "size", "cut", "volume", "conductance", "f1", "seconds", "peak_rss_mb")


def _count_row(record: Record) -> Row:
    return record["graph"] | {"instances": record["instances"]}


def exhibits(settings: Mapping[str, Any], graphs: Catalogue) -> list[Exhibit]:
    names, sizes, scope = settings["datasets"], settings["clique_sizes"], settings["scope"]
    size_of = {clique(size): size for size in sizes}
    by_k = [
        Cell(
            run.job,
            {"dataset": run.dataset.label, "k": size_of[run.motif], "method": run.method.label},
        )
        for run in cross({**settings, "motifs": list(size_of)}, graphs, "comparison")
    ]
    counts = [
        Cell(
            graphs.job(name, "count", motif=clique(size)),
            {"dataset": graphs.title(name), "k": size},
        )
        for name, size in product(names, sizes)
    ]
    edges_of = {edges // 5: edges for edges in settings["edges"]}
    models = [
        {"model": model, "label": model.upper(), "nodes": list(edges_of), **SPARSE_MODELS[model]}
        for model in (settings["models"] if edges_of else ())
    ]
    by_size = [
        Cell(
            run.job,
            {
                "dataset": run.dataset.label,
                "edges": edges_of[run.dataset.values["nodes"]],
                "method": run.method.label,
            },
        )
        for run in cross({**settings, "datasets": models}, graphs, "comparison")
    ]
    where = "the largest motif component" if scope == "largest" else "all motif components"
    made = [
        Exhibit("counts", "Exact numbers of k-cliques.", counts, _count_row),
        Exhibit(
            "comparison",
            f"Each method's cluster for k-cliques, on {where}. F1 is against the best-matching "
            "known community.",
            by_k,
            cluster_row,
        ),
    ]
    for name, (column, label, caption) in MEASURES.items():
        against_k = Lines("k", column, ("clique size k", label))
        against_size = Lines("edges", column, ("edges", label), log_x=True)
        made += [
            Exhibit(
                f"{name}-by-k",
                f"{caption} for k-cliques, on {where}.",
                by_k,
                cluster_row,
                against_k,
            ),
            Exhibit(
                f"{name}-by-size",
                f"{caption} for triangles, on {where} of generated graphs with about five edges a "
                "node.",
                by_size,
                cluster_row,
                against_size,
            ),
        ]
    return made
