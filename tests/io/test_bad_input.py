"""Damaged files, and files past the limits: a graph or a clear error."""

import gzip
import io
import os
import random
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from motifcut import InputError, LimitError, read_graph, write_graph
from motifcut.graph import limits
from motifcut.io.truth import read_nodes, read_truth

ROUNDS = 4 * int(os.environ.get("MOTIFCUT_TEST_EXAMPLES", 60))
WRITTEN = (
    "g.txt",
    "g.csv",
    "g.gml",
    "g.graphml",
    "g.gexf",
    "g.net",
    "g.mtx",
    "g.graph",
    "g.mcg",
    "g.txt.gz",
)
TYPED = {
    "numbers.csv": "from,to,weight\n,,kg\n1,2,0.5\n2,3,1\n3,1.0,2\nTotal,,3\n",
    "numbers.tsv": "1\t2\n2\t3\n123456789\t1\n",
    "matrix.csv": ",a,b,c\na,0,1,0\nb,0,0,1\nc,1,0,0\n",
    "array.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "real.mtx": "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1 5\n",
    "lists.net": "*Vertices 2\n1 a\n*Arcslist\n1 2 2\n*Matrix\n0 1\n1 0\n",
    "out.two": "% bip unweighted\n% 2 2 1\n1 1\n2 1\n",
    "g.sif": "a pp b c\nd\n",
    "g.tab": "DIRECTED\tcites\nNO_FEATURES\n7\tpaper:2\t|\tpaper:1\n",
    "log.csv": "#when,who,whom,n\n2020-01-01,a,b,1\n2020-01-02,b,c,2\n2020-01-02,a,c,NA\n",
    "g.clq": "c x\np edge 3 2\ne 1 2\ne 2 3 5\n",
    "g.gdf": "nodedef>name VARCHAR,label VARCHAR\n1,'a, b'\nedgedef>node1,node2\n1,2\n",
    "g.tgf": "1 a\n2 b\n#\n1 2 c\n",
    "lists.dl": "dl n=3 format=el1\nlabels embedded\ndata:\na b 2\nb c\n",
    "matrix.dl": "dl nr=1, nc=2\nrow labels:\na\ncol labels:\nb,c\ndata:\n1 0\n",
    "g.json": '{"nodes":[{"id":1,"name":"a"},{"id":2}],"links":[{"source":1,"target":2}]}',
    "g.adjlist": "a b c\nb c\nc\n",
    "truth.csv": "node,class\n1,x\n2,x\n3,y\n",
}
PIECES = [
    *'\n\r\t ,;"#%*[]<>&-01\0\xa0²٣',
    "9" * 9,
    "9" * 5000,
    "1e999",
    "&#" + "9" * 5000 + ";",
    "\n\n",
]


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        stop = start + chance.choice([0, 0, 1, 1, 5, 20, len(data)])
        piece = chance.choice(PIECES).encode()
        other = data[chance.randrange(len(data) + 1) :][:30]
        data = (
            data[:start]
            + chance.choice([b"", piece, piece, other, chance.randbytes(1)])
            + data[stop:]
        )
    return data


@pytest.mark.parametrize("name", [*WRITTEN, *TYPED])
def test_damage_gives_a_graph_or_one_line(tmp_path, name):
    known, path, chance = (
        read_graph(nx.cycle_graph([1, 2, 3, "a b"])),
        tmp_path / name,
        random.Random(name),
    )
    path.write_text(TYPED[name]) if name in TYPED else write_graph(known, path)
    sound = path.read_bytes()
    readers = [lambda: check(read_graph(path))]
    if name.endswith("csv"):
        readers += [lambda: read_truth(path, known), lambda: read_nodes(path, known)]
        readers += [lambda: check(read_graph(path, format="adjacency"))]
    for _ in range(ROUNDS):
        path.write_bytes(damaged(sound, chance))
        for read in readers:
            try:
                read()
            except (InputError, LimitError) as error:
                assert "\n" not in str(error)


def check(graph):
    assert graph.node_count == len(graph.indptr) - 1 > 0
    assert ((graph.indices >= 0) & (graph.indices < graph.node_count)).all()


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("*Vertices 1000000000\n*Edges\n1 2\n", "g", "declares"),
        ("*Vertices 9000000000\n*Edges\n1 2\n", "g", "nodes are more"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 0\n",
            "g",
            "declares",
        ),
        ("3 9000000000\n2\n1\n", "g.graph", "edges are more"),
        ("graph [ " + "a [ " * 200, "g", "nested"),
        ("<graphml>" + "<a>" * 200, "g", "nested"),
    ],
    ids=range(6),
)
def test_small_files_that_ask_for_too_much(write, content, name, cause):
    with pytest.raises(LimitError, match=cause):
        read_graph(write(content, name))


def test_a_sparse_matrix_that_is_nearly_all_nodes(tmp_path):
    matrix = scipy.sparse.coo_array(([1], ([0], [1])), shape=(10**9, 10**9))
    scipy.sparse.save_npz(tmp_path / "g.npz", matrix)
    with pytest.raises(LimitError, match="declares"):
        read_graph(tmp_path / "g.npz")


def test_long_lines(write, monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_LINE", 8)
    assert read_graph(write("1 2\n1234 678\n2 3\n" * 5)).edge_count == 3
    with pytest.raises(LimitError, match="line 2: longer"):
        read_graph(write("1 2\n1234 6789\n2 3\n"))


def test_packing(write, monkeypatch):
    monkeypatch.setattr(limits, "FREELY_UNPACKED", 10_000)
    text, matlab = b"1 2\n" * 250_000, io.BytesIO()
    scipy.io.savemat(matlab, {"A": np.zeros((400, 400))}, do_compression=True)
    files = [gzip.compress(text), gzip.compress(gzip.compress(text, 0)), matlab.getvalue()]
    for member in ("g.txt", "format.npy", "xl/workbook.xml"):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(member, text)
        files.append(packed.getvalue())
    for data in files:
        with pytest.raises(LimitError, match="unpacks to more"):
            read_graph(write(data))
    data = b"1 2\n"
    for _ in range(limits.MOST_PACKINGS):
        data = gzip.compress(data)
    assert read_graph(write(data)).edge_count == 1
    with pytest.raises(LimitError, match="times over"):
        read_graph(write(gzip.compress(data)))
