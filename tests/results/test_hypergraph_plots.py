"""A hypergraph's pictures hold every hyperedge that they should, and say which are cut."""

import numpy as np
import pytest
from helpers import hypergraph_of, random_groups
from matplotlib.figure import Figure
from matplotlib.text import Text

import motifcut
from motifcut.plots.incidence import arrange


def texts(figure):
    return "\n".join(text.get_text() for text in figure.findobj(Text))


@pytest.mark.parametrize("parts", [1, 2, 4])
def test_the_columns_are_the_hyperedges_with_the_cut_ones_last(parts):
    groups, labels = random_groups(parts, 40)[0], np.arange(41) % 4
    view = arrange(hypergraph_of(41, groups), labels, parts)
    rows, columns = view.pins
    drawn = [sorted(view.nodes[rows[columns == place]]) for place in range(len(view.hyperedges))]
    assert drawn == [sorted(groups[number]) for number in view.hyperedges]
    assert sorted(drawn) == sorted(sorted(one) for one in groups if labels[one].min() < parts)
    assert [len({*labels[one]}) > 1 for one in drawn] == [
        n >= view.whole for n in range(len(drawn))
    ]
    assert labels[view.nodes[: view.inside]].tolist() == sorted(labels[labels < parts])


def test_a_huge_hyperedge_is_one_column():
    groups = [list(range(0, 20_000, 2)), *([node, node + 1] for node in range(19_999))]
    graph = hypergraph_of(20_000, groups)
    figure = motifcut.score(graph, range(5000)).plot()
    assert {"4,999 within", "2 cut", "7,500 neighbours"} <= {*texts(figure).splitlines()}
    assert "indices" not in vars(graph), "W was made"


@pytest.mark.parametrize("nodes", [[5], [0], [0, 1, 2], [0, 1, 2, 3, 4, 5]])
def test_clusters_with_nothing_within_or_nothing_cut_are_drawn(nodes):
    result = motifcut.score(hypergraph_of(6, [[0, 1, 2], [3, 4]], [2.5, 1]), nodes)
    assert f"the cut ones weigh {result.clusters[0].cut:g};" in texts(result.plot())


def test_seeds_and_parts_are_drawn_in_the_words_of_a_hypergraph(tmp_path):
    graph = hypergraph_of(100, random_groups(1, 100)[0])
    seeded = motifcut.mappr(graph, seed_node=list(range(8)))
    parted = motifcut.score(graph, partition={node: node // 2 for node in range(100)})
    for result, expected in ((seeded, "cut hyperedge"), (parted, "12 largest parts")):
        shown = texts(result.plot(tmp_path / "result.svg"))
        assert expected in shown
        assert "motif" not in shown
        assert " cut\n" in texts(result.plot(ax=Figure().subplots()))
