"""Small files of the kinds that people bring, each with the outcome that `expected.tsv` lists."""

import csv
import re

import pytest
from helpers import command, edge_set, edges

import motifcut
from motifcut import InputError

#: Arguments with which a file must give its counts. By default it needs none.
READINGS = {
    "string_interactions.tsv": [{}, {"columns": "node1,node2"}],
    "neo4j_apoc.csv": [{"columns": "_start,_end"}],
    "two_mode.csv": [{"format": "adjacency"}],
    "hashtags_nohdr.txt": [{"comments": ""}],
    "ratings.csv": [{"two_mode": True}],
    "all_pairs.csv": [{"min_weight": 0}],
    "correlations.csv": [{"min_weight": 0.5}],
    "nominations.csv": [{"format": "adjlist", "header": True}],
    "equal_width_lists.csv": [{"format": "adjlist"}],
}
#: Without arguments, a file that has them gives its counts all the same, or this message.
MESSAGES = {
    "hashtags_nohdr.txt": "comments=''",
    "ratings.csv": "two_mode",
    "all_pairs.csv": "8 of the 15 rows.*min_weight",
    "nominations.csv": "format='adjlist'` `header=True",
    "equal_width_lists.csv": "format='adjlist'",
    "plain.dot": "DOT",
    "cyto.xgmml": "XGMML",
    "igraph.lgl": "LGL",
    "edge_index.txt": "",
    "nx_spaces.edgelist": "spaces",
    "excel_rounded_ids.csv": "round",
}
NOTICES = {"r_na.csv": "dropped", "name_case.csv": "'ANA' and 'Ana'; 'Di' and 'Di.'"}


def counts(path, **arguments):
    graph = motifcut.read_graph(path, **arguments)
    return f"{graph.node_count} {graph.edge_count} {motifcut.count(graph).instances}"


def said(path):
    """The counts, unless the file is refused, and the notices or the error."""
    try:
        return counts(path), " ".join(motifcut.count(path).notices)
    except InputError as error:
        return None, str(error)


def a_seed_by_name(path, scratch):
    return "Ana" in motifcut.mappr(path, seed_node="Ana").clusters[0].names


def formulas_stay_text(path, scratch):
    files = [scratch / name for name in ("i.tsv", "d.tsv", "w.tsv")]
    command("instances", path, "-o", files[0])
    command("count", path, "--degrees", files[1], "--weights", files[2])
    texts = [file.read_text() for file in files]
    return all(text.count("=1+1") == text.count("\xa0=1+1") > 0 for text in texts)


def with_truth(graph, truth):
    return motifcut.louvain(truth.with_name(graph), truth=truth)


def notices(result):
    return " ".join(result.notices)


def best(path, **arguments):
    return round(motifcut.best(path, **arguments).conductance, 3)


OTHER_CHECKS = {
    "club_nodes.csv": lambda path, _: with_truth("club.csv", path).scores["nmi"] == 1,
    "club_case.csv": lambda path, _: "'red' and 'Red'" in notices(with_truth("club.csv", path)),
    "absent_first.csv": lambda path, _: re.search(
        "line 1 was read as a header.*'Zoe'", notices(with_truth("people.csv", path))
    ),
    "club.gexf": a_seed_by_name,
    "float_ids.gexf": a_seed_by_name,
    "formula_names.csv": formulas_stay_text,
    "people.csv": lambda path, _: not re.sub(".*compiling.*\n", "", command("count", path).stderr),
    "class_default.graphml": lambda path, _: (
        len(motifcut.spectral(path, "edge", truth=path).clusters) == 3
    ),
    "d3_numbers.json": lambda path, _: edge_set(motifcut.read_graph(path)) == edges((2, 0)),
    "circuit.hgr": lambda path, _: motifcut.info(path).hyperedges == 4,
    "one_swap.txt": lambda path, _: best(path, max_size=7) == 0.141,
    "near_miss.txt": lambda path, _: best(path, motif="edge") == 0.176,
}


def faults(path, expected, scratch):
    name = path.name
    if not (expected or name in MESSAGES or name in OTHER_CHECKS):
        yield "has no check"
    if name in MESSAGES:
        found, message = said(path)
        is_told = re.search(MESSAGES[name], message) and (found is None or name in READINGS)
        if found != expected and not is_told:
            yield f"gives {found}, and says {message!r}"
    for arguments in READINGS.get(name, [{}] if expected and name not in MESSAGES else []):
        if (found := counts(path, **arguments)) != expected:
            yield f"gives {found} with {arguments}"
    if name in NOTICES and NOTICES[name] not in said(path)[1]:
        yield f"says {said(path)[1]!r}"
    if name in OTHER_CHECKS and not OTHER_CHECKS[name](path, scratch):
        yield "fails its own check"


def test_every_listed_case(real_data, tmp_path):
    folder = real_data / "data/cases"
    with (folder / "expected.tsv").open() as file:
        rows = list(csv.reader(file, delimiter="\t"))[1:]
    found = []
    for name, expected, *_ in rows:
        try:
            found += [f"{name} {fault}" for fault in faults(folder / name, expected, tmp_path)]
        except InputError as error:
            found.append(f"{name} is refused: {error}")
    assert rows
    if found:
        pytest.fail("\n".join(found))
