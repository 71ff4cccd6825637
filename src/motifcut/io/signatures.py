"""Formats that no single pattern at the start of a file gives away, and those that are not read."""

import re

from motifcut.io.source import Source
from motifcut.runtime.errors import InputError

#: So much of a file is looked at to tell its format.
HEAD_BYTES = 2**16
#: A possessive quantifier would be shorter, but Python 3.11.2 mishandles one on a group.
XML_PROLOG = rb"(?s)(?:<\?(?:(?!\?>).)*\?>\s*|<!--(?:(?!-->).)*-->\s*)*<(?:!DOCTYPE\s+|\w+:)?"
_COMMENTS = rb"(?:#[^\n]*\n\s*)*"
_DOT_COMMENTS = rb"(?:(?://|#)[^\n]*\n\s*|/\*(?:(?!\*/).)*\*/\s*)*"
#: Formats that would pass for an edge list and give a wrong graph, or for a damaged file.
_NOT_READ = {
    "XGMML": XML_PROLOG + rb"graph\b[^>]*(?i:xgmml)",
    "XML other than GraphML and GEXF": rb"<\?xml|<graph[\s>]",
    "Graphviz's DOT": (
        rb"(?is)" + _DOT_COMMENTS + rb'(?:strict\s+)?(?:di)?graph(?:\s+(?:"[^"]*"|[^\s{"]+))?\s*\{'
        rb"(?!['}]\S*(?:\n|: ))"  # but `graph theory {}` is an edge, as NetworkX writes it
    ),
    "NetworkX's multiline adjacency list": _COMMENTS + rb"(?:\S+ 0\n+)*\S+ \d+\n+\S+ \{",
    "LEDA's format": _COMMENTS + rb"LEDA\.GRAPH",
    "Tulip's TLP": rb"\(tlp\s",
    "NetDraw's VNA": rb"(?i)\*(?:node|tie) (?:data|properties)",
    "graph6": rb">>(?:graph|sparse|digraph)6<<",
    "an .xls or password-protected workbook": rb"\xd0\xcf\x11\xe0",
    "a NumPy array": rb"\x93NUMPY",
}
_SEPARATOR = re.compile(rb"^#[ \t]*\r?$", re.MULTILINE)
_LGL_LINE = re.compile(rb"# (\S+)|([^\s#]+)(?:[ \t]+[-+.\deE]+)?")


def _is_lgl(head: bytes, suffix: str) -> bool:
    """Lines `# node`, each above its neighbours, which may have weights."""
    if not head.startswith(b"# "):
        return False
    lines = [line.strip() for line in head.split(b"\n", 200)[:-1] if line.strip()]
    found = [match for line in lines if (match := _LGL_LINE.fullmatch(line))]
    nodes = {match[1] for match in found if match[1]}
    neighbours = {match[2] for match in found if match[2]}
    if len(found) < len(lines) or not neighbours:
        return False
    return suffix == ".lgl" or (len(nodes) > 1 and 3 * len(nodes & neighbours) >= len(nodes))


def is_hmetis(source: Source, head: bytes, *, is_hypergraph: bool) -> bool:
    """The numbers of hyperedges and nodes, above so many lines.

    These must differ in length, unless the file is known to be a hypergraph.
    """
    if source.suffix in (".hgr", ".hmetis", ".graph", ".metis", ".adjlist"):
        return source.suffix in (".hgr", ".hmetis")
    if not (
        size := re.match(rb"(?:%.*\n\s*)*(\d{1,9}) +(\d{1,9})( +1?[01])?[ \t]*\n([\d\s]+)\Z", head)
    ):
        return False
    edges, nodes, flags = int(size[1]), int(size[2]), int(size[3] or 0)
    count, data = edges + flags // 10 * nodes, source.data
    # Most edge lists end here.
    if not count <= data.count(b"\n") <= 2 * count + 9 + head.count(b"%"):
        return False
    rows = [line.split()[flags % 10 :] for line in size[4].splitlines() if line.strip()]
    found = len(rows)
    if len(data) > HEAD_BYTES:  # the head ends within a line
        blank = data.count(b"\n", len(data) - len(data[-99:]) + len(data[-99:].rstrip()))
        rows, found = rows[:-1], data.count(b"\n") - len(re.findall(rb"%.*", head)) - blank
    return (
        found == count
        and (is_hypergraph or len(set(map(len, rows[:edges]))) > 1)
        and all(len(pin) < 10 and 1 <= int(pin) <= nodes for row in rows[:edges] for pin in row)
    )


def refuse_unread(source: Source, head: bytes) -> None:
    found = [name for name, start in _NOT_READ.items() if re.match(start, head)]
    found += ["LGL"] * _is_lgl(head, source.suffix)
    if found:
        raise InputError(f"{source.name}: {found[0]} is not read; save an edge list or GraphML")


def is_tgf(data: bytes) -> bool:
    """Nodes, a line with only `#`, and edges between those nodes."""
    mark = data.find(b"#")
    if mark <= 0 or data.lstrip()[:1] in b"#%" or not (line := _SEPARATOR.search(data, mark)):
        return False
    nodes = [row.split()[0] for row in data[: line.start()].splitlines() if row.strip()]
    edges = [row.split()[:2] for row in data[line.end() :].split(b"\n", 200)[:200]]
    ends = {end for edge in edges for end in edge}
    return len(set(nodes)) == len(nodes) and bool(ends) and ends <= set(nodes)
