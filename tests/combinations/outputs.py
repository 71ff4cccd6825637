"""Each way to deliver a run. What it delivers is read back, and must be the `expected` result."""

import json
import re
from functools import partial

import networkx as nx
import pandas as pd
from defusedxml import ElementTree
from page.reading import content_of, in_answer, members_of
from PIL import Image
from pytest import approx

import motifcut

_ANSWER = (
    "method",
    "motif",
    "clusters",
    "total_volume",
    "scores",
    "lower_bound",
    "optimal",
    "levels",
)


def _answer(keys):
    return json.loads(json.dumps({key: keys.get(key) for key in _ANSWER}, allow_nan=False))


def _screen(run, expected):
    text = run.command()
    assert f"{expected.method} on {expected.motif}" in text
    assert not re.search(r"\b(nan|inf|None)\b", text), text
    assert ("yes: no set" in text) == bool(expected.optimal)
    for cluster in expected.clusters:
        value = cluster.conductance
        assert ("undefined" if value is None else f"{value:.6g}") in text, text
        assert ", ".join(run.shown(cluster.nodes[:5])) in text, text


def _json(run, expected):
    assert _answer(json.loads(run.command("--json"))) == _answer(expected.to_dict())


def _saved(run, expected):
    run.command("-o", path := run.folder / "result.json")
    assert _answer(motifcut.read_result(path).to_dict()) == _answer(expected.to_dict())


def _has_degrees(run):
    return run.method.kind not in ("partition", "cover")


def _check_degrees(run, cluster, degrees, shares):
    nodes, instances = run.numbers(cluster.nodes), run.input.instances
    assert list(degrees) == approx(instances.degrees[nodes], rel=1e-9, abs=0)
    inner = zip(instances.inner_degrees(nodes), instances.degrees[nodes], strict=True)
    assert list(shares) == approx([part / (whole or 1) for part, whole in inner], abs=1e-8)


def _check_table(run, expected, table):
    assert table.cluster.max() == len(expected.clusters) - 1
    for place, cluster in enumerate(expected.clusters):
        rows = table[table.cluster == place]
        assert tuple(rows.node) == cluster.nodes
        if run.row["labels"]:
            assert list(rows["name"]) == run.shown(cluster.nodes)
        assert set(rows.get("seed", [None])) == {cluster.seed}
        if cluster.seeds:
            assert set(rows.node[rows.is_seed]) == set(cluster.seeds)
        if _has_degrees(run):
            _check_degrees(run, cluster, rows.motif_degree, rows.share_inside)


def _table(kind, run, expected):
    run.command("-o", path := run.folder / f"result.{kind}")
    _check_table(run, expected, pd.read_csv(path, sep={"csv": ",", "tsv": "\t"}[kind]))
    score = partial(motifcut.score, run.network, motif=run.motifs[0], **run.reading)
    if run.method.kind == "partition":
        assert score(partition=path).labels == expected.labels
    elif run.method.kind == "cover":
        again = score(cover=path).clusters
        assert [one.nodes for one in again] == [one.nodes for one in expected.clusters]
    elif run.input.instances.degrees.any():
        assert set(score(path).nodes) == set(expected.labels)


def _frame(run, expected):
    _check_table(run, expected, run.in_python().to_frame(degrees=_has_degrees(run)))


def _check_pins(run, network):
    """Returns the nodes that are no hyperedge."""
    groups = [node for node in network if str(node).startswith("hyperedge:")]
    drawn = [
        (sorted(run.numbers(pins)), *{pin.get("weight", 1) for pin in pins.values()})
        for pins in map(network.adj.get, groups)
    ]
    given = zip(map(sorted, run.input.groups), run.input.amounts, strict=True)
    assert sorted(drawn) == sorted(given)
    return network.subgraph(set(network) - set(groups))


def _check_edges(run, network):
    assert network.is_directed() == run.network.is_directed()
    assert network.number_of_edges() == run.network.number_of_edges()
    for u, v, weight in run.network.edges(data="weight", default=1):
        assert network[u][v].get("weight", 1) == weight
    return network


def _check_network(run, expected, network):
    network = (_check_pins if run.input.groups else _check_edges)(run, network)
    labels = {node: expected.labels.get(node, -1) for node in run.ids}
    assert dict(network.nodes(data="cluster")) == labels
    if run.row["labels"]:
        for node, kind, called in run.node_table().itertuples(index=False):
            assert (network.nodes[node]["kind"], network.nodes[node]["called"]) == (kind, called)
    seeds = {node for node, is_seed in network.nodes(data="seed") if is_seed}
    assert seeds == {s for one in expected.clusters for s in one.seeds or [one.seed]} - {None}
    if run.method.kind == "cover":
        for node, text in network.nodes(data="clusters", default=""):
            places = [str(at) for at, one in enumerate(expected.clusters) if node in one.nodes]
            assert (text, network.nodes[node]["memberships"]) == (";".join(places), len(places))
    if _has_degrees(run):
        members = [network.nodes[node] for node in expected.nodes]
        columns = ([one[name] for one in members] for name in ("motif_degree", "share_inside"))
        _check_degrees(run, expected.clusters[0], *columns)


def _graph_file(kind, run, expected):
    run.command("-o", path := run.folder / f"result.{kind}")
    network = getattr(nx, f"read_{kind}")(path)
    _check_network(run, expected, nx.relabel_nodes(network, {str(one): one for one in run.ids}))


def _networkx(run, expected):
    _check_network(run, expected, run.in_python().to_networkx())


def _plot(run, expected):
    text = run.command("--json", "--plot", path := run.folder / "result.png")
    assert _answer(json.loads(text)) == _answer(expected.to_dict())
    with Image.open(path) as image:
        darkest, lightest = image.convert("L").getextrema()
    assert darkest < lightest
    content = content_of(run.in_python().explore().html)
    assert in_answer(content, members_of(content)) == [
        set(map(str, cluster.nodes)) for cluster in expected.clusters
    ]


def _notebook(run, expected):
    rows = ElementTree.fromstring(run.in_python()._repr_html_()).find(".//table").findall(".//tr")
    head, *body = (["".join(cell.itertext()) for cell in row] for row in rows)
    assert len(body) == min(len(expected.clusters), 15)
    for cells, cluster in zip(body, expected.clusters, strict=False):
        shown, value = dict(zip(head, cells, strict=True)), cluster.conductance
        assert shown["conductance"] == ("–" if value is None else f"{value:.4g}")
        assert shown["nodes"].startswith(", ".join(run.shown(cluster.nodes[:12])))


OUTPUTS = {
    "screen": _screen,
    "json": _json,
    "saved": _saved,
    "csv": partial(_table, "csv"),
    "tsv": partial(_table, "tsv"),
    "graphml": partial(_graph_file, "graphml"),
    "gexf": partial(_graph_file, "gexf"),
    "plot": _plot,
    "frame": _frame,
    "networkx": _networkx,
    "notebook": _notebook,
}
