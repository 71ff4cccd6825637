"""Weights on their way in and out, against sums in a dictionary."""

import json
import struct
from collections import Counter
from importlib.util import find_spec
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from click.testing import CliRunner
from helpers import edge_set, edges
from hypothesis import given, settings
from hypothesis import strategies as st

import motifcut
from motifcut import InputError, info, read_graph, write_graph
from motifcut.cli.info import info as info_command

SAVED = Path(__file__).parents[1] / "graph/saved"
few = settings(max_examples=15)
#: Sums of these are exact in any order.
amounts = st.integers(1, 4000).map(lambda quarters: quarters / 4)
nodes = st.integers(0, 6)
logs = st.lists(st.tuples(nodes, nodes, amounts | st.just(0.0)), max_size=30).map(
    lambda rows: [(0, 1, 0.5), *rows]
)


def added_up(rows, directed=False, least=0):
    sums = Counter()
    for u, v, weight in rows:
        if u != v:
            sums[(u, v) if directed else frozenset((u, v))] += weight
    return {pair: weight for pair, weight in sums.items() if weight and weight >= least}


def weights_of(graph):
    pairs = map(tuple if graph.directed else frozenset, graph.ids[graph.edges()].tolist())
    return dict(zip(pairs, graph.edge_weights().tolist(), strict=True))


def read(source, **keywords):
    return weights_of(read_graph(source, **({"weighted": True} | keywords)))


def network_of(rows, kind):
    network = kind()
    network.add_nodes_from(range(7))
    network.add_weighted_edges_from(rows)
    return network


def assert_consistent(graph):
    """Both entries of an edge agree, and an arc has a weight just where it exists."""
    size = (graph.node_count,) * 2
    matrix = scipy.sparse.csr_array((graph.weights, graph.indices, graph.indptr), size).toarray()
    assert (matrix == matrix.T).all() and (graph.weights > 0).all()
    arcs = scipy.sparse.csr_array((graph.arc_weights, graph.indices, graph.indptr), size).toarray()
    assert ((arcs > 0) + 2 * (arcs.T > 0))[matrix > 0].tolist() == graph.arcs.tolist()
    assert (matrix == arcs + arcs.T).all()


@given(logs, st.booleans(), st.none() | amounts, st.sampled_from(",;\t "), st.booleans())
def test_a_table_adds_up_and_drops_light_edges(tmp_path, rows, directed, least, mark, has_names):
    rows = [(f"n{u}", f"n{v}", weight) for u, v, weight in rows] if has_names else rows
    lines = [("time", "from", "amount", "to")]
    for time, (u, v, weight) in enumerate(rows, 1_600_000_000):
        lines.append((time, u, str(weight).replace(".", "," if mark == ";" else "."), v))
    path = tmp_path / "log.txt"
    path.write_text("# a remark\n\n".join(mark.join(map(str, line)) + "\n" for line in lines))
    graph = read_graph(path, weighted=True, directed=directed, min_weight=least)
    expected = added_up(rows, directed, least or 0)
    assert weights_of(graph) == expected
    assert set(graph.ids.tolist()) == {end for row in rows for end in row[:2]}
    assert_consistent(graph)
    plain = read_graph(path, directed=directed, min_weight=least or 0)
    assert plain.weights is None and edge_set(plain) == set(expected)
    assert read(path, weight_column="none") == added_up((u, v, 1) for u, v, _ in rows)


@few
@given(logs, st.booleans())
def test_what_other_programs_write(tmp_path, rows, directed):
    network = network_of(rows, nx.MultiDiGraph if directed else nx.MultiGraph)
    expected, path = added_up(rows, directed), tmp_path / "graph"

    def node_link(network, path):
        path.write_text(json.dumps(nx.node_link_data(network, edges="links")))

    def adjacency(network, path):
        path.write_text(json.dumps(nx.adjacency_data(network)))

    def parquet(network, path):
        nx.to_pandas_edgelist(network).to_parquet(path)

    writers = (nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, node_link, adjacency)
    tables = (
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        *[parquet] * bool(find_spec("pyarrow")),
    )
    for writer in (*writers, *tables):
        writer(network, path)
        assert read(path, directed=directed) == expected, writer


@few
@given(logs, st.booleans())
def test_objects(rows, directed):
    rows = [(0, 2, 1.25), (2, 3, 7.0), (3, 4, 2.0), *rows]
    network = network_of(rows, nx.MultiDiGraph if directed else nx.MultiGraph)
    frame = pd.DataFrame(rows, columns=["u", "v", "paid"])
    tables = [rows, np.array(rows), frame, frame.to_dict("records"), frame.astype({"paid": str})]
    views = [network.edges(data=True), network.edges(keys=True, data="weight")]
    tuples = [(u, v, {"weight": weight}) for u, v, weight in rows]
    for source in (network, *tables, *views, tuples, frame.groupby(["u", "v"]).paid.sum()):
        assert read(source, directed=directed) == added_up(rows, directed), source
    counts = added_up(((u, v, 1) for u, v, _ in rows), directed)
    assert read(network.edges, directed=directed) == counts
    assert read(pd.crosstab(frame.u, frame.v), directed=True) == added_up(
        ((u, v, 1) for u, v, _ in rows), True
    )


@few
@given(logs, st.booleans())
def test_a_symmetric_matrix_lists_each_edge_once(tmp_path, rows, directed):
    rows = [(0, 1, 2000.0), *rows] if directed else rows
    network = network_of(rows, nx.MultiDiGraph if directed else nx.MultiGraph)
    sparse, frame = nx.to_scipy_sparse_array(network), nx.to_pandas_adjacency(network)
    scipy.sparse.save_npz(tmp_path / "a.npz", sparse)
    frame.rename(index="n{}".format, columns="n{}".format).to_csv(tmp_path / "a.csv")
    scipy.io.savemat(tmp_path / "a.mat", {"A": sparse})
    scipy.io.mmwrite(tmp_path / "a.mtx", sparse)
    scipy.io.mmwrite(tmp_path / "b.mtx", sparse, symmetry="general")
    scipy.io.mmwrite(tmp_path / "c.mtx", sparse.toarray())
    cells = "\n".join(" ".join(map(str, row)) for row in sparse.toarray().tolist())
    (tmp_path / "a.net").write_text(f"*Vertices 7\n*Matrix\n{cells}\n")
    (tmp_path / "a.dl").write_text(f"dl n=7\ndata:\n{cells}\n")
    for source in (sparse, sparse.toarray(), frame, *tmp_path.iterdir()):
        for as_arcs in {False, directed}:
            graph = read_graph(source, weighted=True, directed=as_arcs)
            pairs = map(tuple if as_arcs else frozenset, graph.edges().tolist())
            found = dict(zip(pairs, graph.edge_weights().tolist(), strict=True))
            assert found == added_up(rows, as_arcs), source


PATH = {frozenset((1, 2)): 2.5, frozenset((2, 3)): 1}
GRAPHML = """<graphml><key id="d0" for="edge" attr.name="Weight"><default>1</default></key><graph>
<node id="1"/><node id="2"/><node id="3"/>
<edge source="1" target="2"><data key="d0">2.5</data></edge><edge source="2" target="3"/>
</graph></graphml>"""
GEXF = """<gexf><graph><nodes><node id="1"/><node id="2"/><node id="3"/></nodes><edges>

<edge source="1" target="2" weight="2.5"/><edge source="2" target="3"/></edges></graph></gexf>"""
#: In each, the weight 2.5 is on line 3.
FILES = {
    "a.csv": 'note,source,target,weight\n"x, y",2,3,1\nz,1,2,2.5\n,3,,\n',
    "out.a": "% sym posweighted\n2 3 1 1200000000\n1 2 2.5 1300000000\n",
    "a.net": "*Vertices 3\n*Edges\n1 2 2.5 c Red\n2 3 c Blue\n",
    "a.gr": "p sp 3 2\na 2 3 1\na 1 2 2.5\n",
    "a.graph": "3 2 11\n% a remark\n9 2 2.5\n9 1 2.5 3 1\n9 2 1\n",
    "a.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 2.5\n3 2 1\n3 1 0\n",
    "a.gdf": "nodedef>name\nedgedef>node1,node2,weight DOUBLE\n1,2,2.5\n2,3,1\n",
    "a.gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
    "edge [ id 7 source 2 target 3 value 1 ]\nedge [ id 8 source 1 target 2 value 2.5 ] ]",
    "a.graphml": GRAPHML,
    "a.gexf": GEXF,
}
WITHOUT_LINES = {
    "a.dl": "dl n=3 format=edgelist1\ndata:\n1 2 2.5\n2 3\n1 3 0\n",
    "a.json": '{"nodes": [1, 2, 3], "links": [[1, 2, 2.5], [2, 3, 1]]}',
    "a.tgf": "1 a\n2 b\n3 c\n#\n1 2 2.5\n2 3 1\n",
}


@pytest.mark.parametrize("name", FILES | WITHOUT_LINES)
def test_each_format(write, name):
    assert read(write((FILES | WITHOUT_LINES)[name], name)) == PATH


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    ("cell", "fault"),
    [("-2", "negative"), ("nan", "not a number"), ("1e999", "infinite"), ("2.5.", "not a number")],
)
def test_a_bad_weight_is_refused_with_its_line(write, name, cell, fault):
    path = write(FILES[name].replace("2.5", cell), name)
    with pytest.raises(InputError, match=f"line 3: the weight .* is {fault}"):
        read(path)
    assert read_graph(path).edge_count == 2


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("a b 1\nb c\nc a 2\n", "line 2: the weight in column 3 is missing"),
        ("a b 1\nb c heavy\nc a 2\n", "line 2: the weight 'heavy'"),
        ("a b 1e308\na b 1e308\n", "overflows"),
        ("a b 0.5\nb c 1,5\n", "line 2.* has a comma"),
        ('a,b,"1,234"\nb,c,567\n', "line 1.*decimal="),
        ("a;b;1.234\nb;c;567\n", "line 1.*decimal="),
        ("source,target,weight\na,b,1\nb,c,2,5\n", "line 3.* split at a comma"),
        ("source,target,weight\n1,2,0,5\n2,3,1,5\n", "line 2.* split at a comma"),
        ("from,to,p,score\na,b,0.1,5\nb,c,0.2,5\n", r"3 \(p\), column 4 \(score\)"),
        ("source,target,seats,miles\na,b,1,5\nb,c,2,3\n", r"3 \(seats\), column 4 \(miles\)"),
        ("".join(f"a{row % 3} a{row % 3 + 1} {7 * row}\n" for row in range(40)), "only rises"),
        (",a,b,c\na,0,1,NA\nb,1,0,2\nc,3,2,NA\n", "line 2, column 'c'"),
        (np.array([[0, 1, 0], [1, 0, -1], [0, 1, 0]]), "row 1, column 2: the weight -1"),
        (pd.DataFrame({"from": [1, 2], "to": [2, 3], "weight": [1, None]}), "row 2"),
        (nx.Graph([(1, 2, {"weight": 1}), (2, 3, {})]), "from 2 to 3.* missing"),
        (nx.Graph([(1, 2, {"cost": 1, "capacity": 2})]), "'cost', the attribute 'capacity'"),
        ([(1, 2, 0.5), (2, 3)], "from 2 to 3.* missing"),
    ],
)
def test_refusals(write, source, cause):
    with pytest.raises(InputError, match=cause):
        read(write(source) if isinstance(source, str) else source)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"weight_column": "cost"}, "no column 'cost'"),
        ({"weight_column": 4}, "no column 4"),
        ({"weight_column": 2, "columns": "1,2"}, "is an end"),
        ({"min_weight": float("nan")}, "`min_weight` takes"),
        ({"weighted": "n"}, "True or False"),
    ],
)
def test_bad_options(write, keywords, cause):
    with pytest.raises(InputError, match=cause):
        read(write("from,to,n\na,b,1\n"), **keywords)


def test_a_column_is_not_ignored_where_there_are_none(write):
    with pytest.raises(InputError, match="pass `weighted=True` instead"):
        read(write(FILES["a.net"]), weight_column="cost")
    with pytest.raises(InputError, match="weighs 2 at one end and 3 at the other"):
        read(write("2 1 1\n2 2\n1 3\n", "a.graph"))


@pytest.mark.parametrize(
    ("cells", "decimal", "expected"),
    [
        (["0,5", "1,234"], None, [0.5, 1.234]),
        (["1.234,5", "2.000"], None, [1234.5, 2000]),
        (["1,234.5", "2,000"], None, [1234.5, 2000]),
        (["1,234,567", "2,000"], None, [1234567, 2000]),
        (["1 234,5", "1,5E-3"], None, [1234.5, 0.0015]),
        (["1.234", "5"], None, [1.234, 5]),
        (["1,234", "5"], ".", [1234, 5]),
        (["1,234", "5"], ",", [1.234, 5]),
    ],
)
def test_decimal_marks_and_thousands(write, cells, decimal, expected):
    path = write('source,target,weight\na,b,"{}"\nb,c,"{}"\n'.format(*cells))
    assert list(read(path, decimal=decimal).values()) == expected


@pytest.mark.parametrize(
    ("table", "total", "notice"),
    [
        ("a,b,7,1500000000\nb,c,2,1500000900\n", 9, "are column 3, not column 4"),
        ("a,b,1500000000.5,7\nb,c,1500000900.25,2\n", 9, "are column 4, not column 3"),
        ("id,from,to,year,paid\n8,a,b,2001,7\n3,b,c,2003,2\n", 9, "are column 5 (paid)"),
        ("from,to,miles,Weight\na,b,3,7\nb,c,4,2\n", 9, "are column 4 (Weight)"),
        (",from,to,paid\n0,a,b,7\n1,b,c,2\n", 9, "are column 4 (paid)"),
        ("from,to,time\na,b,20\na,b,40\nb,c,60\n", 3, "no weights were read from column 3"),
        ("20 a b\n40 a b\n40 b c\n60 c a\n", 4, "number of times"),
        ("a,b,{'n': 7, 'id': 1}\nb,c,{'n': 2, 'id': 2}\n", 9, "are the attribute 'n'"),
        ("a b\nb c\n", 2, "no weights and no repeated edges"),
        ("a b 2\nb a 2\nb c 1\nc b 1\n", 6, "every edge in both directions"),
        ("a b 2\na b 3\nb c 1\n", 6, "1 repeated edge was added up"),
        ("a b 2\nb c 0\nc a 0\n", 2, "2 such were dropped"),
        ("1 2 3\n2 3 1\n1 3 2\n3 4 1\n", 7, "columns 1 and 2"),
    ],
)
def test_what_is_chosen_is_said(write, caplog, table, total, notice):
    caplog.set_level("INFO", "motifcut")
    assert info(write(table), weighted=True).total_weight == total
    assert notice in caplog.text


def test_a_named_weight_column_is_no_end(write):
    path = write("x,y,z\n1,2,5\n2,3,6\n3,1,7\n1,3,8\n")
    assert read(path, weight_column="x") == added_up([(2, 5, 1), (3, 6, 2), (1, 7, 3), (3, 8, 1)])


def test_an_edge_among_arcs_counts_once(write, caplog):
    assert read(write("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 2.5\n"))[frozenset((2, 3))] == 2.5
    assert not caplog.text
    path = write("*Vertices 3\n*Arcs\n1 2 4\n*Edges\n1 2 1\n3 2 2\n")
    assert read(path) == added_up([(1, 2, 5), (2, 3, 2)])
    assert read(path, directed=True) == {(1, 2): 5, (2, 1): 1, (2, 3): 2, (3, 2): 2}


@pytest.mark.parametrize(
    ("name", "text"),
    [("a.sif", "a pp b\na pd b\nb pp c\n"), ("out.b", "% bip unweighted\n1 1\n1 1\n2 1\n")],
)
def test_a_format_without_weights_counts_repeats(write, name, text):
    assert sorted(read(write(text, name)).values()) == [1, 2]


def test_a_graph_keeps_its_weights_and_a_file_does_not(tmp_path, caplog):
    caplog.set_level("INFO", "motifcut")
    graph = read_graph([("a", "b", 3), ("b", "c", 2), ("c", "a", 0.5)], weighted=True)
    assert weights_of(read_graph(graph, min_weight=1)) == added_up([("a", "b", 3), ("b", "c", 2)])
    assert read_graph(graph, weighted=False).weights is None
    write_graph(graph, path := tmp_path / "g.mcg")
    assert read_graph(path).weights is None
    assert "weighted=True" in caplog.text
    # What the store knows of all its edges does not hold for the heavy ones.
    assert (motifcut.count(path).instances, motifcut.count(path, min_weight=1).instances) == (1, 0)
    assert info(path).digest == graph.digest
    assert info(path, min_weight=1).digest == read_graph([("a", "b"), ("b", "c")]).digest


def test_a_directed_motif_drops_arcs():
    cycle = [("a", "b", 2), ("b", "c", 2), ("c", "a", 2), ("b", "a", 1)]
    assert motifcut.count(cycle, "M1").instances == 0
    assert motifcut.count(cycle, "M1", min_weight=2).instances == 1


def test_light_edges_are_dropped_once():
    network = nx.ring_of_cliques(3, 4)
    nx.set_edge_attributes(network, 5, "weight")
    assert motifcut.suggest(network, min_weight=2).motif == motifcut.suggest(network).motif


def test_info_on_the_command_line(write):
    path = str(write("a b 2\na b 3\nb c 0\nc d 1\nd e 4\n"))

    def facts(*flags):
        return json.loads(CliRunner().invoke(info_command, [path, "--json", *flags]).stdout)

    assert not {"weighted", "total_weight"} & facts().keys()
    expected = {"nodes": 5, "edges": 2, "duplicates_dropped": 1}
    assert facts("--min-weight", "4").items() >= expected.items()
    expected |= {"weighted": True, "total_weight": 9, "zero_weights_dropped": 1}
    assert facts("--min-weight", "4", "--weight-column", "3").items() >= expected.items()


@pytest.mark.parametrize(
    "suffix", ["txt", "csv", "tsv", "graphml", "gexf", "gml", "net", "mtx", "mcg"]
)
@few
@given(
    st.dictionaries(
        st.tuples(nodes, nodes).filter(lambda pair: pair[0] != pair[1]),
        st.floats(1e-300, 1e300) | st.sampled_from([1.0, 2.0, 1.125, 1e-8, 2001.0]),
        min_size=1,
    ),
    st.booleans(),
    st.booleans(),
)
def test_round_trips(tmp_path, suffix, weights, directed, has_names):
    network = network_of(
        [(*pair, weight) for pair, weight in weights.items()], nx.DiGraph if directed else nx.Graph
    )
    rename = "n {}".format if has_names and suffix != "mtx" else lambda node: node + 1
    before = read_graph(nx.relabel_nodes(network, rename), weighted=True)
    write_graph(before, path := tmp_path / f"g.{suffix}")
    assert read(path, directed=directed) == weights_of(before)
    assert edge_set(read_graph(path, directed=directed)) == edge_set(before)


def test_metis_holds_whole_weights_only(tmp_path, caplog):
    path = tmp_path / "g.graph"
    write_graph([(1, 2, 3), (2, 3, 40)], path, weighted=True)
    assert read(path) == added_up([(1, 2, 3), (2, 3, 40)])
    write_graph([(1, 2, 0.5), (2, 3, 4)], path, weighted=True)
    assert "weights were left out" in caplog.text
    assert edge_set(read_graph(path)) == edges((1, 2), (2, 3))


def test_other_programs_read_our_weights(tmp_path):
    network = nx.barbell_graph(4, 0)
    nx.set_edge_attributes(network, {edge: 10.0 ** -sum(edge) for edge in network.edges}, "weight")
    expected, result = added_up(network.edges(data="weight")), motifcut.hsc(network, weighted=True)
    assert added_up(result.to_networkx().edges(data="weight")) == expected
    readers = {"graphml": nx.read_graphml, "gexf": nx.read_gexf, "gml": nx.read_gml}
    for suffix, reader in (readers | {"net": nx.read_pajek}).items():
        paths = [tmp_path / f"g.{suffix}"]
        write_graph(network, paths[0], weighted=True)
        if suffix in ("graphml", "gexf"):
            paths.append(tmp_path / f"result.{suffix}")
            result.save(paths[1])
        for path in paths:
            assert added_up(nx.relabel_nodes(reader(path), int).edges(data="weight")) == expected


def test_the_store_has_version_2_only_with_weights(tmp_path):
    saved = SAVED / "version-2.mcg"
    assert read(saved, directed=True) == {("a", "b"): 1.5, ("b", "a"): 2, ("b", "c"): 0.25}
    assert read(saved) == added_up([("a", "b", 3.5), ("b", "c", 0.25)])
    for weighted, version in ((True, 2), (False, 1)):
        write_graph(saved, tmp_path / "g.mcg", weighted=weighted)
        assert struct.unpack_from("<I", (tmp_path / "g.mcg").read_bytes(), 8) == (version,)
    assert set(read(SAVED / "version-1.mcg").values()) == {1}


@pytest.mark.parametrize("name", ["c-elegans", "florida-bay", "uk-faculty", "us-airports"])
def test_real_graphs(real_data, name):
    path = real_data / f"data/weighted/{name}.edges.csv"
    rows = pd.read_csv(path, keep_default_na=False)
    assert read(path, directed=True) == pytest.approx(
        added_up(rows.itertuples(index=False), True), rel=1e-12, abs=0
    )
