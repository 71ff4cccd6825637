import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile

import pytest
from helpers import edge_set, edges
from hypothesis import given
from hypothesis import strategies as st

import motifcut
from motifcut import InputError, info, read_graph
from motifcut.io.tables import pairs as scanning

TRIANGLE = edges((1, 2), (2, 3), (1, 3))
integer_ids = st.one_of(st.integers(-3, 12), st.integers(-(2**63), 2**63 - 1))


@given(
    st.lists(st.tuples(integer_ids, integer_ids), min_size=1),
    st.sampled_from(" \t,;"),
    st.booleans(),
)
def test_integer_lists_match_the_definition(write, monkeypatch, pairs, delimiter, directed):
    monkeypatch.setattr(scanning, "_BLOCK_BYTES", 16)
    path = write("# comment\n" + "".join(f"{u}{delimiter}{v}\n" for u, v in pairs))
    graph, facts = read_graph(path, directed=directed), info(path, directed=directed)
    expected = {(u, v) if directed else frozenset((u, v)) for u, v in pairs if u != v}
    assert edge_set(graph) == expected
    assert graph.ids.tolist() == sorted({node for pair in pairs for node in pair})
    assert facts.self_loops_dropped == sum(u == v for u, v in pairs)
    assert facts.duplicates_dropped == len(pairs) - facts.self_loops_dropped - len(expected)


def test_many_text_ids_and_long_rows(write):
    pairs = [(f"n{i * 7919 % 5000}", f"n{i % 3}") for i in range(9000)]
    graph = read_graph(write("".join(f"{u} {v}\n" for u, v in pairs)))
    assert edge_set(graph) == edges(*(pair for pair in pairs if pair[0] != pair[1]))
    row = graph.indices[: graph.indptr[1]].tolist()
    assert len(row) > 1000
    assert row == sorted(row)


@pytest.mark.parametrize(
    "content",
    [
        "1 2\n2 3\n3 1",
        "1  2 \r\n\r\n 2\t3\r\n3 1\r\n",
        "1, 2, 0.5\n2, 3, 0.5\n3, 1, 0.5\n",
        "1,2\r2,3\r3,1\r",
        "\ufeffSource,TARGET\n1,2\n2,3\n,\n3,1\n",
        "sep=;\nfrom;to;w\n1;2;0,5\n2;3;1,5\n3;1;2,0\n",
        "My network\nweight,target,source\n9,2,1\n9,3,2\n9,1,3\n",
        '"","from","to"\n"1",1,2\n"2",2,3\n"3",3,1\n',
        '"from" "to"\n"1" 2 3\n"2" 3 1\n"3" 1 2\n',
        "1 2 {}\n2 3 {'a': 1, 'b': 2}\n3 1 {'a': 1}\n",
        "1.0e+00 2.0e+00\n2.0e+00 3.0e+00\n3.0e+00 1.0e+00\n",
        "% konect\n1 2 0,5\n2 3 1,5\n# late comment\n3 1 2,5\n",
        "1 2\n2 3\n3 1\n".encode("utf-16"),
        "1 2\n2 3\n3 1\n".encode("utf-16-be"),
    ],
)
def test_files_as_people_save_them(write, content):
    assert edge_set(read_graph(write(content))) == TRIANGLE


def test_ids_stay_as_typed(write):
    ids = ["7", "007", "NA", "null", "C#", "New York", "Doe, J.", 'a "b"', str(2**70), "Zoë"]
    rows = "".join('hub,"{}"\n'.format(one.replace('"', '""')) for one in ids)
    for encoding in ("utf-8", "cp1252"):
        graph = read_graph(write(f"source,target\n{rows}".encode(encoding)))
        assert edge_set(graph) == edges(*(("hub", one) for one in ids))


def test_a_delimiter_within_quotes_is_not_the_delimiter(write):
    assert edge_set(read_graph(write('from,to\n"a","b;c"\n'))) == edges(("a", "b;c"))


def test_integer_ids_order_by_value_among_text(write):
    assert read_graph(write("10 9\n9 b\nb a\n")).ids.tolist() == ["9", "10", "a", "b"]


def _zipped(data):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("README.txt", "about")
        archive.writestr("folder/graph.txt", data)
    return packed.getvalue()


def _tarred(data):
    packed, entry = io.BytesIO(), tarfile.TarInfo("graph.txt")
    entry.size = len(data)
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        archive.addfile(entry, io.BytesIO(data))
    return packed.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, _zipped, _tarred])
def test_packed_files_and_their_halves(write, pack):
    packed = pack(b"1 2\n2 3\n3 1\n")
    assert edge_set(read_graph(write(packed))) == TRIANGLE
    with pytest.raises(InputError, match="cut off"):
        read_graph(write(packed[: len(packed) // 2]))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("# only a comment\n", "no edges"),
        ("source,target\n", "no edges"),
        ("day,who,whom\n", "no edges"),
        ("1 2\n\n3\n4 5\n", "line 3"),
        ("1 2\n2 3\n4", "cut off"),
        ('a,b\nb,c\n"c,d\n', "line 3: a quote"),
        ("Ann Bob\nMary Jane Bob\n", "line 2: 3 fields"),
        ("<!DOCTYPE html>\n<html lang=en>", "HTML"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_bad_files_name_their_cause(write, content, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read_graph(write(content))


def test_options_settle_ambiguous_files(write):
    assert edge_set(read_graph(write("x,y\na,b\n"), header=True)) == edges("ab")
    assert edge_set(read_graph(write("a b c\nd e f\n"), columns="1,3")) == edges("ac", "df")
    assert edge_set(read_graph(write("#a,#b\n"), comments="")) == edges(("#a", "#b"))
    assert "Łódź" in read_graph(write("Łódź x\n".encode("cp1250")), encoding="cp1250").ids


def test_doubtful_files_get_a_notice(write):
    notices = motifcut.count(write("# Nodes: 3 Edges: 5\n1 2 0.5\n2 3 0.5\n")).notices
    assert any("cut off" in notice for notice in notices)
    assert any("weights" in notice for notice in notices)
