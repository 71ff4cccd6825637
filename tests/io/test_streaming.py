"""Reading in blocks gives what reading whole does. Here a block is a few lines."""

import bz2
import gzip
import io
import logging
import tarfile
import tracemalloc
import zipfile

import numpy as np
import pytest
from helpers import networks
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut.graph import limits
from motifcut.io import dispatch, stream


def tarred(data):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:bz2") as archive:
        for name, content in (("x/README", b"notes"), ("x/ent.names", b"a\n"), ("x/out.x", data)):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


def zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("edges.txt", data)
    return packed.getvalue()


PACKINGS = [bytes, gzip.compress, bz2.compress, tarred, zipped]
IDS = [
    int,
    lambda node: node * 10**15 - 7,
    lambda node: 10**8 + node * 7919**2 % 10**8,
    lambda node: node if node < 20 else node << 40,
    "n{}".format,
    lambda node: node if node < 9 else f"é{node}",
]


def in_blocks(path, block=150, **options):
    """It is an error if the whole-file reader is needed."""
    locate = dispatch.locate

    def only_small(path, options, most=None):
        assert most is not None, "the file was not streamed"
        return locate(path, options, most)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dispatch, "LARGEST_WHOLE_BYTES", 0)
        patch.setattr(dispatch, "locate", only_small)
        patch.setattr(stream, "BLOCK_BYTES", block)
        return motifcut.read_graph(path, **options)


def assert_same(path, **options):
    whole, blocks = motifcut.read_graph(path, **options), in_blocks(path, **options)
    assert (blocks.digest, blocks.origin) == (whole.digest, whole.origin)
    assert np.array_equal(blocks.arcs, whole.arcs)


@given(
    networks(30, directed=True),
    st.sampled_from(PACKINGS),
    st.sampled_from(IDS),
    st.sampled_from(
        [("", " ", "\n"), ("source,target\r\n", ",", "\r\n"), ("% asym\n", "\t", "\n")]
    ),
)
def test_edge_lists(tmp_path_factory, network, pack, name, layout):
    head, delimiter, end = layout
    pairs = [(0, 1), (1, 2), (2, 2), *network.edges, *list(network.edges)[:3]]
    text = head + end.join(f"{name(u)}{delimiter}{name(v)}" for u, v in pairs)
    path = tmp_path_factory.mktemp("edges") / "g"
    path.write_bytes(pack(text.encode()))
    assert_same(path)


@given(networks(30), st.sampled_from(PACKINGS))
def test_metis(tmp_path_factory, network, pack):
    path = tmp_path_factory.mktemp("metis") / "g.graph"
    network.add_edge(0, 1)
    motifcut.write_graph(network, path)
    path.write_bytes(pack(path.read_bytes()))
    assert_same(path, format="metis")


LINES = "".join(f"{node},{node + 1}\n" for node in range(1, 200))


def test_a_member_by_its_name_and_two_sides(write):
    path = write(tarred(("% bip unweighted\n" + LINES.replace(",", " ")).encode()), "g.tar.bz2")
    assert_same(path, member="out.*")
    with pytest.raises(motifcut.InputError, match="has no member"):
        in_blocks(path, member="nothing*")


def test_what_is_said_of_a_late_line(write, caplog):
    caplog.set_level(logging.INFO, "motifcut")
    assert_same(write(f"from,to\n{LINES}from,to\n{LINES}#N/A,3\n{LINES}Total,9\n"))
    for notice in ("repeat the header", "read as totals", "line 401: '#N/A,3'"):
        assert caplog.text.count(notice) == 2
    with pytest.raises(motifcut.InputError, match="line 200: an edge needs two"):
        in_blocks(write(f"{LINES}7\n{LINES}"))
    with pytest.raises(motifcut.InputError, match="cut off"):
        in_blocks(write(gzip.compress(LINES.encode())[:-9]))


@pytest.mark.parametrize(
    "data",
    [LINES.encode("utf-16"), LINES.replace("\n", "\r").encode(), f"{LINES}é,1\n".encode("cp1252")],
)
def test_an_odd_encoding_goes_to_the_whole_file_reader(write, monkeypatch, data):
    whole = motifcut.read_graph(write(data))
    monkeypatch.setattr(dispatch, "LARGEST_WHOLE_BYTES", 0)
    monkeypatch.setattr(stream, "BLOCK_BYTES", 150)
    assert motifcut.read_graph(write(data)).digest == whole.digest


def test_memory_does_not_follow_the_text_and_a_bomb_is_stopped(write, monkeypatch):
    text = "".join(f"{node},{node + 1},{'x' * 2000}\n" for node in range(10_000)).encode()
    path = write(gzip.compress(text, 1))
    in_blocks(path, 2**16)  # which loads the kernels
    tracemalloc.start()
    assert in_blocks(path, 2**16).edge_count == 10_000
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(text) / 5
    monkeypatch.setattr(limits, "FREELY_UNPACKED", 2**20)
    monkeypatch.setattr(limits, "MOST_EXPANSION", 20)
    with pytest.raises(motifcut.LimitError, match="unpacks to more than"):
        in_blocks(path, 2**16)
