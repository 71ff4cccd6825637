"""Any methods on any graphs: time, memory and conductance against clique size and graph size."""

from itertools import product
from typing import Any, TypedDict

from motifcut.study.display.lines import Lines
from motifcut.study.engine.exhibit import Cell, Exhibit
from motifcut.study.engine.jobs import SPARSE_MODELS, Catalogue, basic, clique
from motifcut.study.engine.records import Record, Row
from motifcut.study.experiments.grid import Experiment, cross
from motifcut.study.experiments.measures import picked
from motifcut.study.papers.judging import by_method, listed

ABOUT = "Time, memory and conductance against clique size and graph size."
MEASURES = {
    "time": ("seconds", "time (s)", "Time to find the motifs and run the method"),
    "memory": ("peak_rss_mb", "peak memory (MB)", "Peak memory of the whole process"),
    "conductance": ("conductance", "motif conductance", "Exact motif conductance"),
}


class Settings(TypedDict):
    datasets: list[str]
    methods: list[str]
    clique_sizes: list[int]
    scope: str
    models: list[str]
    edges: list[int]


def cluster_row(record: Record) -> Row:
    return picked(record, "size", "cut", "volume", "conductance", "f1", "seconds", "peak_rss_mb")


def _count_row(record: Record) -> Row:
    return record["graph"] | {"instances": record["instances"]}


def lowest_conductance(frame: Any) -> str | None:
    """Over the cases in which every method has a value."""
    table = by_method(frame, "conductance", ["dataset", "k"]).dropna()
    if table.empty or len(table.columns) < 2:
        return None
    is_least = table.eq(table.min(axis=1), axis=0)
    wins = is_least[is_least.sum(axis=1) == 1].sum().sort_values(ascending=False, kind="stable")
    counts = [f"{method}'s in {count}" for method, count in wins.items()]
    counts += [f"a tie in {ties}"] if (ties := len(table) - wins.sum()) else []
    graphs, sizes = (table.index.unique(level) for level in ("dataset", "k"))
    cases = f"{len(table)} case{'s' * (len(table) > 1)}"
    return (
        f"Of {cases}, with cliques of {listed(sorted(sizes))} nodes in "
        f"{listed(graphs)}, the least motif conductance is {listed(counts)}."
    )


def exhibits(settings: Settings, graphs: Catalogue) -> list[Exhibit]:
    names, sizes, scope = settings["datasets"], settings["clique_sizes"], settings["scope"]
    size_of = {clique(size): size for size in sizes}
    shared = Experiment(datasets=names, methods=settings["methods"], scope=scope)
    runs = cross(shared | {"motifs": list(size_of)}, graphs, "comparison")
    by_k = [run.cell(k=size_of[run.motif]) for run in runs]
    counts = [
        Cell(graphs.job(name, basic.count, motif=motif), {"dataset": graphs.title(name), "k": size})
        for name, (motif, size) in product(names, size_of.items())
    ]
    edges_of = {edges // 5: edges for edges in settings["edges"]}
    models = [
        {"model": model, "label": model.upper(), "nodes": list(edges_of), **SPARSE_MODELS[model]}
        for model in (settings["models"] if edges_of else ())
    ]
    runs = cross(shared | {"datasets": models}, graphs, "comparison")
    by_size = [run.cell(edges=edges_of[run.dataset.values["nodes"]]) for run in runs]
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
        for suffix, cells, what, lines in (
            ("k", by_k, f"k-cliques, on {where}", Lines("k", column, ("clique size k", label))),
            (
                "size",
                by_size,
                f"triangles, on {where} of generated graphs with about five edges a node",
                Lines("edges", column, ("edges", label), log_x=True),
            ),
        ):
            text = f"{caption} for {what}."
            title = f"{name}-by-{suffix}"
            findings = [lowest_conductance] if title == "conductance-by-k" else []
            made.append(Exhibit(title, text, cells, cluster_row, lines, findings=findings))
    return made
