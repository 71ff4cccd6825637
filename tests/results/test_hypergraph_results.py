"""A hypergraph's pictures, and the command that remakes its result."""

import shlex

import numpy as np
import pytest
from helpers import command_json, hypergraph_of, random_groups
from matplotlib.figure import Figure
from matplotlib.text import Text

import motifcut
from motifcut.plots.incidence import arrange


def texts(figure):
    figure.draw_without_rendering()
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
    assert f"The cut ones weigh {result.clusters[0].cut:g};" in texts(result.plot())


def test_seeds_and_parts_are_drawn_in_the_words_of_a_hypergraph(tmp_path):
    graph = hypergraph_of(100, random_groups(1, 100)[0])
    seeded = motifcut.mappr(graph, seed_node=list(range(8)))
    parted = motifcut.score(graph, partition={node: node // 2 for node in range(100)})
    for result, expected in ((seeded, "within the cluster"), (parted, "24 largest parts")):
        shown = texts(result.plot(tmp_path / "result.svg"))
        assert expected in shown
        assert "motif" not in shown
        assert " cut\n" in texts(result.plot(ax=Figure().subplots()))


def test_a_saved_result_is_remade_by_its_printed_command(write, tmp_path):
    table = write("who,club\n1,chess\n2,chess\n3,chess\n3,golf\n4,golf\n5,golf\n", "clubs.csv")
    names = write("who,name\n1,a\n2,b\n3,c\n4,d\n5,e\n", "names.csv")
    result = motifcut.psmc(table, hypergraph=True, node_table=names, label="name")
    assert "chess" in texts(result.plot())
    result.save(path := tmp_path / "result.json")
    chain = motifcut.provenance(path, verify=True)
    assert not chain.problems
    assert "--motif" not in chain.command
    again = command_json(*shlex.split(chain.command)[1:-2])
    assert again["clusters"][0]["names"] == list(result.clusters[0].names)
