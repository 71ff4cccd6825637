"""Graphs with two kinds of node: from every source, into every output, and without the flag."""

import random
import re
import shlex

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from helpers import command, edge_set, edges

import motifcut
from motifcut import InputError, read_graph
from motifcut.io import dispatch, stream
from motifcut.study.engine.steps.graph import _store

_CHANCE = random.Random(3)
ROWS = [
    (reader, title, _CHANCE.randint(1, 9))
    for reader in range(1, 31)
    for title in _CHANCE.sample(range(1, 13), 3)
]
FRAME = pd.DataFrame(ROWS, columns=["reader", "title", "weight"])
WIDE = FRAME.pivot_table(index="reader", columns="title", values="weight", fill_value=0).astype(int)


def weights(graph):
    pairs = map(tuple, graph.ids[graph.edges()].tolist())
    return dict(zip(pairs, graph.edge_weights().tolist(), strict=True))


def side_of(graph):
    return dict(zip(graph.ids.tolist(), graph.attributes["side"].tolist(), strict=True))


def saved(save, name):
    def make(folder):
        save(folder / name)
        return folder / name

    return make


NAMED, FROM_1, FROM_0 = ("reader:", "title:", 0), ("L", "R", 0), ("L", "R", 1)
SOURCES = {
    "csv": (saved(lambda path: FRAME.to_csv(path, index=False), "a.csv"), NAMED),
    "bare": (saved(lambda path: FRAME.to_csv(path, index=False, header=False), "a.csv"), FROM_1),
    "sheet": (saved(lambda path: FRAME.to_excel(path, index=False), "a.xlsx"), NAMED),
    "wide csv": (saved(WIDE.to_csv, "a.csv"), FROM_1),
    "cells": (saved(lambda path: np.savetxt(path, WIDE, "%d"), "a.txt"), FROM_1),
    "mtx": (saved(lambda to: scipy.io.mmwrite(to, scipy.sparse.coo_array(WIDE)), "a.mtx"), FROM_1),
    "dense mtx": (saved(lambda path: scipy.io.mmwrite(path, WIDE.to_numpy()), "a.mtx"), FROM_1),
    "frame": (lambda _: FRAME, NAMED),
    "rows": (lambda _: ROWS, FROM_1),
    "array": (lambda _: FRAME.to_numpy(), FROM_1),
    "pivot": (lambda _: WIDE, NAMED),
    "matrix": (lambda _: WIDE.to_numpy(), FROM_0),
    "sparse": (lambda _: scipy.sparse.csr_array(WIDE), FROM_0),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_every_source_keeps_the_sides_apart(tmp_path, kind):
    make, (left, right, less) = SOURCES[kind]
    expected = {(f"{left}{u - less}", f"{right}{v - less}"): weight for u, v, weight in ROWS}
    graph = read_graph(make(tmp_path), two_mode=True, weighted=True)
    assert weights(graph) == expected
    assert edge_set(read_graph(make(tmp_path), two_mode=True, directed=True)) == set(expected)
    assert motifcut.info(graph).sides == {left.strip(":"): 30, right.strip(":"): 12}


@pytest.mark.parametrize("kind", SOURCES)
def test_without_the_flag_a_message_names_it(tmp_path, kind):
    try:
        said = " ".join(motifcut.count(SOURCES[kind][0](tmp_path)).notices)
    except InputError as error:
        said = str(error)
    assert "two_mode=True" in said


@pytest.mark.parametrize(
    "network",
    [nx.gnm_random_graph(60, 200, 1), nx.barabasi_albert_graph(200, 2, 1), nx.star_graph(20)],
)
def test_one_mode_tables_get_no_such_message(network):
    assert not motifcut.count(list(network.edges)).notices


def test_parquet_and_blocks(write, tmp_path, monkeypatch):
    expected = read_graph(FRAME, two_mode=True).digest
    monkeypatch.setattr(dispatch, "LARGEST_WHOLE_BYTES", 0)
    monkeypatch.setattr(stream, "BLOCK_BYTES", 2**8)
    assert read_graph(write(FRAME.to_csv(index=False)), two_mode=True).digest == expected
    pytest.importorskip("pyarrow")
    FRAME.to_parquet(tmp_path / "a.parquet")
    assert read_graph(tmp_path / "a.parquet", two_mode=True).digest == expected


def test_a_name_may_be_on_both_sides(write):
    graph = read_graph(write("Ann: Ann Paris\nParis: Paris\nBo:\n"), two_mode=True)
    assert edge_set(graph) == edges(("LAnn", "RAnn"), ("LAnn", "RParis"), ("LParis", "RParis"))
    assert side_of(graph)["LBo"] == "L"


def test_networkx_keeps_its_ids():
    network = nx.davis_southern_women_graph()
    expected = {node: "LR"[side] for node, side in network.nodes(data="bipartite")}
    assert side_of(read_graph(network)) == expected
    assert motifcut.info(nx.cycle_graph(6), two_mode=True).sides == {"L": 3, "R": 3}
    assert motifcut.info(nx.cycle_graph(6)).sides is None
    for unfit in (nx.cycle_graph(5), nx.Graph([(0, 1), (2, 3)])):
        with pytest.raises(InputError, match="does not show two sides"):
            read_graph(unfit, two_mode=True)


@pytest.mark.parametrize("suffix", ["mcg", "graphml", "gexf", "gml", "net"])
def test_exports_know_the_sides(tmp_path, suffix):
    graph = read_graph(ROWS, two_mode=True)
    motifcut.write_graph(graph, tmp_path / f"out.{suffix}")
    assert side_of(read_graph(tmp_path / f"out.{suffix}")) == side_of(graph)


def test_a_dataset_of_the_workflow_keeps_its_sides(write, tmp_path):
    file = {"role": "graph", "path": str(write(FRAME.to_csv(index=False))), "downloaded": False}
    _store({"read": {"two_mode": True}}, [file], tmp_path)
    assert motifcut.info(tmp_path / "graph.mcg").sides == {"reader": 30, "title": 12}


@pytest.mark.parametrize("motif", ["triangle", "cycle5", "paw+clique4"])
def test_an_odd_cycle_gets_motifs_that_are_there(motif):
    graph = read_graph(FRAME, two_mode=True)
    assert "cycle4" in motifcut.count(graph, motif).notices[0]
    with pytest.raises(motifcut.MotifcutError, match="cycle4"):
        motifcut.psmc(graph, motif)
    with pytest.raises(motifcut.MotifcutError, match="cycle4"):
        motifcut.psmc([(f"a{u}", f"b{v}") for u, v, _ in ROWS], motif)
    for fit in ("cycle4", "edge+triangle"):
        counted = motifcut.count(graph, fit)
        assert counted.instances and not counted.notices


@pytest.mark.parametrize("head", ["", "child,pick1,pick2,pick3\n", "wer,erste,zweite,dritte\n"])
@pytest.mark.parametrize("prefix", ["", "kid"])
def test_lists_of_equal_length_are_read_or_get_a_remedy_that_works(write, head, prefix):
    lists = [[f"{prefix}{(node + step) % 11}" for step in (0, 1, 3, 4)] for node in range(11)]
    path = write(head + "".join(",".join(row) + "\n" for row in lists))
    done = command("info", path)
    if done.returncode:
        remedy = re.search(r"--format adjlist( --header)?", done.stderr)[0]
        done = command("info", path, *shlex.split(remedy))
    assert re.search(r"nodes +11\nedges +33\n", done.stdout)
