"""Signed bundles must not change any method's answer."""

import networkx as nx
import pytest

import motifcut
from motifcut.motif import choose

METHODS = {one["name"]: one for one in motifcut.methods()}
#: These take only cliques, or never see a bundle.
LEFT_OUT = ("psmc-plus", "hm", "percolation", "node2vec", "leiden", "infomap", "louvain")


def answer(name, network, motif):
    keywords = {"seed_node": 3} if METHODS[name]["kind"] == "local" else {}
    keywords |= {"clusters": 3} if "clusters" in METHODS[name]["options"] else {}
    result = motifcut.run(name, network, motif, **keywords)
    return [(cluster.nodes, cluster.conductance) for cluster in result.clusters]


@pytest.mark.parametrize("motif", ["diamond", "cycle4"])
@pytest.mark.parametrize("name", sorted(METHODS.keys() - LEFT_OUT))
def test_the_answer_is_that_of_the_listed_instances(name, motif, monkeypatch):
    network = nx.planted_partition_graph(3, 14, 0.55, 0.04, seed=1)
    signed = answer(name, network, motif)
    monkeypatch.setattr(choose, "has_signed_bundles", lambda motif: False)
    assert signed == answer(name, network, motif)
