"""Make a graph's folder: its store, its truth, and its record."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from motifcut.api.call import calling
from motifcut.api.generating import generate
from motifcut.api.graphs import read_graph, write_graph
from motifcut.graph.attributes import SIDE
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph, is_weighted
from motifcut.graph.store import holds
from motifcut.results.provenance import peak_megabytes, provenance
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import write_json
from motifcut.runtime.meter import clock
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.records import (
    DONE,
    FAILED_ATTEMPT,
    NOT_RUN,
    STORE,
    TRUTH,
    File,
    Record,
    hashed,
    inputs_of,
    read_record,
    write_record,
)
from motifcut.study.engine.sources import NODE_TABLE, SIZES, reads_alike
from motifcut.study.engine.spec_types import GraphSpec
from motifcut.study.engine.steps.memory import ask_for_more_if_short, within_limits
from motifcut.study.engine.steps.supervisor import death, in_child

#: Sizes quoted from a paper may differ from the file's by this share: papers clean graphs
#: differently.
_QUOTED_SIZE_TOLERANCE = 0.01
GraphAndTruth = tuple[Graph, Any]


def _size(graph: Graph) -> Record:
    if isinstance(graph, Hypergraph):
        return Record(nodes=graph.node_count, hyperedges=len(graph.hyperedges))
    return Record(nodes=graph.node_count, edges=graph.edge_count)


def _check(graph: Graph, entry: Mapping[str, Any], path: str) -> None:
    tolerance = 0 if "digest" in entry else _QUOTED_SIZE_TOLERANCE
    size: Mapping[str, Any] = _size(graph)
    for key, found in ((key, size.get(key, 0)) for key in SIZES):
        expected = entry.get(key, found)
        require(
            abs(found - expected) <= tolerance * expected,
            f"{path} fails its check: it has {found:,} {key}, not {expected:,}",
        )
    require(
        entry.get("digest", graph.digest) == graph.digest,
        f"{path} fails its check: its edges have another digest; "
        "if your copy has other ids, set `digest: null`",
    )


def _before_dropping(graph: Graph, entry: Mapping[str, Any], path: str) -> Graph:
    """The check is of the file, so it counts the edges that `min_weight` drops."""
    reading = entry.get("read", {})
    if "min_weight" not in reading or not any(map(entry.get, (*SIZES, "digest"))):
        return graph
    with calling(reading | {"min_weight": None, "weighted": True}) as call:
        return call.graph(path)


def _from_files(entry: Mapping[str, Any], files: list[File]) -> GraphAndTruth:
    paths = {file["role"]: file["path"] for file in files}
    try:
        with calling(dict(entry.get("read", {}))) as call:
            graph = call.graph(paths["graph"])
            _check(_before_dropping(graph, entry, paths["graph"]), entry, paths["graph"])
            if "truth" not in entry:
                return graph, None
            column = entry["truth"].get("column")
            source = paths.get("truth", None if column in graph.attributes else paths["graph"])
            truth = call.truth(source, graph, entry["truth"].get("format"), column=column)
    except InputError:
        for file in files:
            if file["downloaded"]:  # never a file of the user's or of a mirror
                Path(file["path"]).unlink(missing_ok=True)
        raise
    assert truth
    return graph, [graph.ids[members].tolist() for members in truth.communities]


def _from_networkx(entry: Mapping[str, Any]) -> GraphAndTruth:
    import networkx

    network = getattr(networkx, entry["networkx"])()
    groups: dict[Any, list[Any]] = {}
    for node, label in networkx.get_node_attributes(network, "club").items():
        groups.setdefault(label, []).append(node)
    return read_graph(network, **entry.get("read", {})), list(groups.values())


def _make(entry: Mapping[str, Any], files: list[File]) -> GraphAndTruth:
    if tables := [file["path"] for file in files if file["role"].startswith(NODE_TABLE)]:
        entry = {**entry, "read": entry["read"] | {"node_table": tables}}
    if "model" in entry:
        made = generate(entry["model"], **entry["parameters"])
        _check(made.graph, entry, f"the generated {entry['model']} graph")
        return read_graph(made.graph, **entry.get("read", {})), made.communities
    return _from_networkx(entry) if "networkx" in entry else _from_files(entry, files)


def _store(entry: Mapping[str, Any], files: list[File], folder: Path) -> Record:
    """A store with the same content stays as it is, so that the jobs on it still hold."""
    graph, communities = _make(entry, files)
    # Jobs read no other attribute, so no change to another should rerun them.
    read = {key: values for key, values in graph.attributes.items() if key in (graph.label, SIDE)}
    graph = replace(graph, attributes=read)
    if not holds(folder / STORE, graph):
        write_graph(graph, folder / STORE)
    outputs = [hashed("graph", folder / STORE)]
    if communities:
        write_json(folder / TRUTH, communities)
        outputs.append(hashed("truth", folder / TRUTH))
    else:
        (folder / TRUTH).unlink(missing_ok=True)
    weights: Record = {"weighted": True} if is_weighted(graph) else {}
    return _size(graph) | weights | {"digest": graph.digest, "outputs": outputs}


def run(spec: GraphSpec, output: str) -> None:
    """A graph that comes in files has its download's record. A failure replaces no store."""
    entry, folder, start = spec["work"]["entry"], Path(output).parent, clock()
    source: Record = read_record(spec["download"]) if spec["download"] else {"status": DONE}
    files, old = inputs_of(source), read_record(output)
    unfinished = folder / FAILED_ATTEMPT if old["status"] == DONE else Path(output)

    def finish(record: Record) -> None:
        made = provenance(files, entry, entry.get("parameters", {}).get("random_seed"))
        cost = Record(seconds={"read": clock() - start}, peak_rss_mb=peak_megabytes())
        origin = Record(provenance=made, basis=dependencies(spec))
        write_record(unfinished if "status" in record else output, record | cost | origin)

    (folder / FAILED_ATTEMPT).unlink(missing_ok=True)
    unfinished.unlink(missing_ok=True)
    if absence := spec.get("left_out") or (source["status"] != DONE and source["message"]):
        if old["status"] != DONE or not reads_alike(old["provenance"]["parameters"], entry):
            finish({"status": NOT_RUN, "message": absence})
    else:
        code = in_child(
            lambda: finish(within_limits(spec, lambda: _store(entry, files, folder), finish))
        )
        ask_for_more_if_short(spec, unfinished, code)
        if code and not unfinished.exists():
            finish(death(code))
    Path(output).touch()  # Snakemake wants an output to be newer than its inputs
