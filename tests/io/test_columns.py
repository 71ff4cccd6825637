"""Finding the ends of the edges, and the classes of a truth, among a table's columns."""

import random
import re

import networkx as nx
import pandas as pd
import pytest
from helpers import edge_set, edges, seeds
from hypothesis import given
from tables import random_table

import motifcut
from motifcut import InputError, read_graph
from motifcut.io import dispatch, stream
from motifcut.io.tables.column_kinds import profile_column
from motifcut.io.truth import read_truth

PAIRS = list(nx.gnm_random_graph(40, 120, seed=1).edges)
EDGES = edges(*((str(u), str(v)) for u, v in PAIRS))
NAMED = edges(*((f"n{u}", f"n{v}") for u, v in PAIRS))


def as_text(graph):
    return {frozenset(map(str, edge)) for edge in edge_set(graph)}


def outcome(source, **keywords):
    """The edges, or None for a refusal that names the flag."""
    try:
        return as_text(read_graph(source, **keywords))
    except InputError as error:
        assert "`columns" in str(error)
        return None


def rows(template, pairs=PAIRS):
    chance = random.Random(0)
    return "".join(
        template.format(
            u=u,
            v=v,
            row=row,
            k=chance.randint(1, 5),
            x=chance.random(),
            du=len(str(u)),
            dv=len(str(v)),
        )
        + "\n"
        for row, (u, v) in enumerate(pairs)
    )


def test_random_tables_are_read_right_or_refused(write):
    tables = [random_table(seed) for seed in range(300)]
    found = [outcome(write(table.text()), two_mode=bool(table.sided_edges)) for table in tables]
    right = [table.sided_edges or table.edges for table in tables]
    assert [seed for seed, read in enumerate(found) if read not in (None, right[seed])] == []
    assert found.count(None) <= 0.05 * len(tables)


@given(seeds)
def test_a_frame_reads_like_its_file(write, seed):
    table = random_table(seed)
    frame = pd.DataFrame(table.rows, columns=table.header)
    assert outcome(frame) == outcome(write(table.text("\t")))


@pytest.mark.parametrize(
    ("cells", "kind"),
    [
        (["", "NA"], "empty"),
        (["2021-03-01", "3.4.2021", "Mon, 14 May 2001 16:39"], "date"),
        (["x", "x"], "constant"),
        (["$1,200.50", "3", "0,5"], "amount"),
        (["3", "4", "5", "7", "8"], "counter"),
        (list("ababab"), "category"),
        (["7.0", "9.0", "7.0", "1.0"], "id"),
    ],
)
def test_kinds_of_column(cells, kind):
    assert profile_column(0, "", cells).kind == kind


@pytest.mark.parametrize(
    ("head", "template", "expected", "named"),
    [
        ("", "{u} {v} {k}", EDGES, "1 and 2"),
        ("", "{row} {u} {v}", EDGES, "2 and 3"),
        ("#run\tone id\tother id\n", "{row}\t{u}\t{v}", EDGES, "2 (one id) and 3 (other id)"),
        ("ka,kb,a,b\n", "t{du},t{dv},{u},{v}", EDGES, "3 (a) and 4 (b)"),
        ("", "n{u},{u},n{v},{v}", NAMED, "1 and 3"),
        ("", "{u}.5,{v}.5,n{u},n{v}", NAMED, "3 and 4"),
        ("from,to,x,y\n", "2020-01-0{k},2020-02-0{k},n{u},n{v}", NAMED, "3 (x) and 4 (y)"),
        ("source,from,to\n", "web,n{u},n{v}", NAMED, "2 (from) and 3 (to)"),
        ("nr,text,x,y\n", '{row},"Hi,\n\n# {k}",n{u},n{v}', NAMED, "3 (x) and 4 (y)"),
        ("Who,,Facts,\np,q,r,s\n", "n{u},n{v},{x},{x}", NAMED, "1 (p) and 2 (q)"),
        ("Who,,,Facts\np,q,r,s\n", "n{u},n{v},{x},{x}", NAMED, "1 (p) and 2 (q)"),
        ("wer,wie,wen\n", "n{u},kennt,n{v}", NAMED, "1 (wer) and 3 (wen)"),
    ],
)
def test_the_notice_names_the_ends(write, head, template, expected, named):
    path = write(head + rows(template))
    assert as_text(read_graph(path)) == expected
    assert any(f"columns {named};" in notice for notice in motifcut.count(path).notices)


@pytest.mark.parametrize(
    ("head", "template", "pairs"),
    [
        ("year,who,club,fee\n", "201{k},{u},{v},{x}", [(f"p{u}", f"c{v % 6}") for u, v in PAIRS]),
        ("", "{u} {v} {k} 1600000{row:03}", [(u, 7 * v + 50) for u, v in PAIRS]),
        ("", "{u} {v} {k}", [(0, leaf) for leaf in range(1, 40)]),
        ("", "{u} {v} {k}", [(child // 3, child) for child in range(1, 60)]),
    ],
    ids=["clubs", "ratings", "star", "tree"],
)
def test_ends_that_share_few_ids(write, head, template, pairs):
    expected = edges(*(map(str, pair) for pair in pairs))
    assert as_text(read_graph(write(head + rows(template, pairs)))) == expected


@pytest.mark.parametrize("head", ["", "guest,inn,came,went\n"])
@pytest.mark.parametrize(("first", "step"), [(1995, 1), (1_700_000_000, 600), (300, 10)])
def test_times_that_overlap_are_not_the_ends(write, head, first, step):
    stays = [(f"g{u}", f"inn{v % 9}", (u + v) % 14, 1 + u % 3) for u, v in PAIRS]
    text = "".join(f"{g},{i},{first + step * t},{first + step * (t + n)}\n" for g, i, t, n in stays)
    assert as_text(read_graph(write(head + text))) == edges(*(stay[:2] for stay in stays))


def test_split_evidence_is_refused_with_flags_that_work(write):
    chance = random.Random(0)
    trios = [[f"n{node}" for node in chance.sample(range(30), 3)] for _ in range(200)]
    path = write("".join(f"2020-01-01,{','.join(trio)}\n" for trio in trios))
    with pytest.raises(InputError) as refusal:
        read_graph(path)
    assert sorted(re.findall(r"columns='(\d,\d)'", str(refusal.value))) == ["2,3", "2,4", "3,4"]
    assert as_text(read_graph(path, columns="2,4")) == edges(*(trio[::2] for trio in trios))


@pytest.mark.parametrize("template", ["{u} {v} {k}", "{k} {u} {v}", "{x},n{u},{k},n{v}"])
def test_a_sorted_file_that_is_read_in_blocks(write, monkeypatch, template):
    pairs = sorted(nx.gnm_random_graph(3000, 12_000, seed=1).edges)
    monkeypatch.setattr(dispatch, "LARGEST_WHOLE_BYTES", 0)
    monkeypatch.setattr(stream, "BLOCK_BYTES", 2**13)
    found = {
        frozenset(end.lstrip("n") for end in edge) for edge in outcome(write(rows(template, pairs)))
    }
    assert found == edges(*(map(str, pair) for pair in pairs))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("u,v\n1,2\n3,\n,4\n", (1, 2)),
        ("u,v\n1,2\n3,NA\nnull,4\n", (1, 2)),
        ('"from","to"\n"NA","b"\n"c",NA\nNA,"d"\n', ("NA", "b")),
        ("from\tto\nNA\tb\nc\t\\N\n\td\n", ("NA", "b")),
    ],
)
def test_a_missing_end_is_dropped_and_counted(write, content, expected):
    assert read_graph(write(content)).ids.tolist() == list(expected)
    assert any("2 rows lack an end" in notice for notice in motifcut.count(write(content)).notices)


@pytest.mark.parametrize(
    "spell",
    [
        lambda node: f"{648518346349538235 + node * 10**12:.5E}",
        lambda node: f"{648518346349538235 + node * 10**12}.0",
        lambda node: str(648518346349538000 + node * 1000),
        lambda node: f"{1234567 + 3 * node:g}",
    ],
)
def test_rounded_ids_are_refused(write, spell):
    with pytest.raises(InputError, match="rounded"):
        read_graph(write("a,b,n\n" + rows("{u},{v},{k}", [map(spell, pair) for pair in PAIRS])))


def test_a_comment_names_columns_unless_it_is_an_edge(write):
    path = write("# made today\n#w,to,from\n5,a,b\n6,b,c\n")
    assert edge_set(read_graph(path, directed=True)) == {("b", "a"), ("c", "b")}
    assert as_text(read_graph(path, columns="w,to", header=True)) == edges("5a", "6b")
    assert "comments=''" in motifcut.count(write("#x a\na b\nb c\n")).notices[0]


PEOPLE = pd.DataFrame(
    {"Id": range(8), "Label": list("abcdefgh"), "side": list("xxxxyyyy"), "age": [1, 2] * 4}
)
HALVES = [[0, 1, 2, 3], [4, 5, 6, 7]]


def groups(path, **keywords):
    truth = read_truth(path, read_graph(nx.path_graph(8)), **keywords)
    return sorted(group.tolist() for group in truth.communities)


def test_the_class_is_the_column_that_groups(write):
    path = write(PEOPLE.to_csv(index=False))
    assert groups(path) == groups(write(PEOPLE.to_csv(index=False, header=False), "b")) == HALVES
    assert groups(path, column="age") == groups(path, column="4") == [[0, 2, 4, 6], [1, 3, 5, 7]]
    with pytest.raises(InputError, match="its columns are Id, Label, side, age"):
        groups(path, column="party")
    with pytest.raises(InputError, match="each has its own 'Label'"):
        groups(write(PEOPLE[["Id", "Label"]].to_csv(index=False)))


def test_the_column_of_a_truth_in_python(write):
    def scored(truth, **keywords):
        return motifcut.score(nx.barbell_graph(4, 0), HALVES[0], truth=truth, **keywords)

    for truth in (PEOPLE, PEOPLE.set_index("Id"), write(PEOPLE.to_csv())):
        assert scored(truth).scores["f1"] == 1
        assert "from 'side', not 'age'" in scored(truth).notices[0]
        assert scored(truth, truth_column="age").scores["f1"] == 0.5
    assert "each pair is two classes" in scored({0: "New York", 1: "newyork"}).notices[0]
