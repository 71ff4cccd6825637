"""Choose the reader for a file, by its content where that tells, and else by its name."""

import math
import re
from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path, PurePosixPath

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.store import MAGIC, SUFFIX, is_store, open_store, parse_store
from motifcut.io.formats.linqs import is_linqs
from motifcut.io.groups import for_groups
from motifcut.io.options import ReadOptions
from motifcut.io.records import note_lookalikes
from motifcut.io.signatures import HEAD_BYTES, XML_PROLOG, is_hmetis, is_tgf, refuse_unread
from motifcut.io.source import Source, TooLarge, load
from motifcut.io.stream import NotStreamable, streamed
from motifcut.runtime.errors import InputError, one_line, require
from motifcut.runtime.files import PathLike
from motifcut.runtime.meter import loading


@dataclass(frozen=True)
class Format:
    """`formats/{module}.py` has the function `read_{module}`. `start` matches a file's head.

    `suffixes` decide only if `by_name`: people also give `.net` or `.mtx` to plain edge lists.
    """

    module: str
    suffixes: tuple[str, ...] = ()
    start: bytes | None = None
    by_name: bool = True


_DIMACS = (
    rb"(?:c\b[^\n]*\n\s*)*p[ \t]+(?:edges?|col|clq|sp|max|min|asn|tw|td|ds|cep|cnf)"
    rb"[ \t]+\d+[ \t]+\d"
)
#: A few lines of title may stand above the first section.
_PAJEK = rb"(?i)(?:%[^\n]*\n\s*)*(?:\*network|(?:[^\s%][^\n]*\n\s*){0,3}\*vertices)"
FORMATS = {
    "edges": Format("edge_list"),
    "adjacency": Format("adjacency"),
    "adjlist": Format("adjlist", (".adjlist",)),
    "dimacs": Format("dimacs", (".clq", ".col", ".dimacs", ".gr"), _DIMACS, False),
    "dl": Format(
        "ucinet", (".dl",), rb"(?i)dl[\s,]+(?:n[rcm]?\s*=|n[rc]? \d+\s[^:]*:|format\s*=)", False
    ),
    "excel": Format("excel", (".xlsx", ".xlsm"), by_name=False),
    "gdf": Format("gdf", (".gdf",), rb"(?i)(?:#[^\n]*\n\s*)*nodedef>", False),
    "gexf": Format("gexf", (".gexf",), XML_PROLOG + rb"gexf\b"),
    "gml": Format("gml", (".gml",), rb"(?:(?:Creator|Version|#)[^\n]*\n\s*)*graph\s*\["),
    "graphml": Format("graphml", (".graphml",), XML_PROLOG + rb"graphml\b"),
    "hif": Format("hif", (".hif",)),
    "hmetis": Format("hmetis", (".hgr", ".hmetis")),
    "hyperedges": Format("hyperedges", (), rb"# a hyperedge a line|node[,\t]hyperedge\b"),
    "json": Format("node_link", (".cyjs",), rb'[\[{]\s*["\[{]|\[\s*\d+\s*,\s*\d+\s*\]'),
    "konect": Format(
        "konect", (".konect",), rb"%[ \t]*(?:sym|asym|bip)(?:[ \t]+[\w-]+)?[ \t]*\n", False
    ),
    "linqs": Format("linqs"),
    "mat": Format("matlab", (".mat",), rb"MATLAB \d"),
    "metis": Format("metis", (".graph", ".metis")),
    "mtx": Format("matrix_market", (".mtx",), rb"(?i)%+ ?MatrixMarket\s+matrix", False),
    "npz": Format("npz", (".npz",)),
    "pajek": Format("pajek", (".net", ".paj"), _PAJEK, False),
    "parquet": Format("parquet", (".parquet",), rb"PAR1[\x15\x19]"),
    "sif": Format("sif", (".sif",)),
    "tgf": Format("tgf", (".tgf",)),
}
_COMMENTED_JSON = rb'(?:(?:#|//)[^\n]*\n\s*)+(?:\[\s*)?\{\s*"[^"\n]*"\s*:'
#: A larger text is read in blocks, if its format is one of these.
LARGEST_WHOLE_BYTES, _STREAMED = 2**25, ("edges", "konect", "metis")


def _rank(name: str) -> int:
    """How surely a file in an archive is the graph. Workbooks and the like are often notes."""
    path = PurePosixPath(name.lower())
    suffixes = set(path.suffixes)
    if suffixes & {SUFFIX, ".gml", ".mat", ".graph", ".metis"}:
        return 2
    if path.name.startswith("out.") or "edges" in path.name:
        return 2
    return any(
        suffixes.intersection(form.suffixes) for form in FORMATS.values() if form.module != "excel"
    )


def packed_format(source: Source) -> str | None:
    """The format of an archive that is one document."""
    if "xl/workbook.xml" in source.members:
        return "excel"
    if source.members and all(name.endswith(".npy") for name in source.members):
        return "npz"
    require(
        not {"content.xml", "xl/workbook.bin"} & source.members.keys(),
        f"{source.name}: this kind of spreadsheet is not read; save it as .xlsx or CSV",
    )
    return None


def locate(path: PathLike, options: ReadOptions, most: float = math.inf) -> tuple[Source, str]:
    """The file that holds the graph, out of any archive, and its format."""
    require(
        options.format is None or options.format in FORMATS,
        f"unknown format {options.format!r}; the formats are {', '.join(FORMATS)}",
    )
    source, member = load(path, most), options.member
    while source.members and not packed_format(source) and (member or not is_linqs(source)):
        only = next(iter(source.members))
        if (
            len(source.members) == 1
            and only.endswith((".xlsx", ".mat"))
            and not source.matching(member or only)
        ):
            source = source.open_member(only)  # the name is that of a sheet or matrix within
        else:
            source, member = source.choose_member(member, _rank), None
    form = options.format or _detect(source, options.hypergraph)
    if form in ("edges", "adjacency", "hyperedges") and packed_format(source) == "excel":
        form = "excel"
    return replace(source, part=member, most=math.inf), form


def _detect(source: Source, is_hypergraph: bool = False) -> str:
    if packed := packed_format(source):
        return packed
    if is_linqs(source):
        return "linqs"
    head = (
        source.data[:HEAD_BYTES]
        .replace(b"\0", b"")
        .replace(b"\r", b"\n")
        .lstrip(b"\xef\xbb\xbf\xff\xfe \t\n")
    )
    if re.search(r"\.hif(\.json)?(\.\w{2,3})?$", source.name.lower()) and head[:1] == b"{":
        return "hif"
    for name, form in FORMATS.items():
        if form.start and re.match(form.start, head):
            return name
    if re.match(_COMMENTED_JSON, head):
        return "json"
    refuse_unread(source, head)
    if is_hmetis(source, head, is_hypergraph=is_hypergraph):
        return "hmetis"
    if is_tgf(head if len(source.data) <= HEAD_BYTES else source.data.removeprefix(BOM_UTF8)):
        return "tgf"
    named = (
        name for name, form in FORMATS.items() if form.by_name and source.suffix in form.suffixes
    )
    groups = "json" if source.suffix == ".json" else "hyperedges"
    return next(named, groups if is_hypergraph else "edges")


def read_file(path: PathLike, options: ReadOptions, *, verify: bool = False) -> Graph:
    try:
        if is_store(Path(path)):
            return open_store(Path(path), verify=verify)
    except OSError as error:
        raise InputError(f"cannot read {path}: {one_line(error)}") from None
    if options.needs_weights or options.hypergraph:  # the readers of blocks keep only pairs
        return _read(path, *locate(path, options), options)
    with suppress(TooLarge):
        return _read(path, *locate(path, options, LARGEST_WHOLE_BYTES), options)
    if options.encoding is None:
        with suppress(NotStreamable), streamed(path, options.member, _rank) as source:
            if (name := options.format or _detect(source)) not in _STREAMED:
                raise NotStreamable
            return _read(path, source, name, options)
    return _read(path, *locate(path, options), options)


def _read(path: PathLike, source: Source, name: str, options: ReadOptions) -> Graph:
    if source.data.startswith(MAGIC):
        return parse_store(source.data, source.name)
    module = FORMATS[name].module
    with loading():
        reader = getattr(import_module(f"motifcut.io.formats.{module}"), f"read_{module}")
    graph = reader(source, for_groups(options))
    if graph.ids.dtype == object:
        note_lookalikes(graph.ids.tolist(), source.name, "nodes")
    described = name if graph.origin.format == "memory" else graph.origin.format
    return with_origin(graph, path=str(path), sha256=source.sha256, format=described)


def undirected_by_format(graph: Graph) -> str:
    return (
        f"{graph.origin.path or 'the graph'} is undirected by its format; directions come from an "
        "edge list, a matrix, or a file or NetworkX graph that is marked as directed"
    )


def as_directed(graph: Graph) -> Graph:
    require(
        not isinstance(graph, Hypergraph),
        "a hypergraph is undirected; leave out --directed",
    )
    require(graph.arcs is not None, undirected_by_format(graph))
    return (
        graph if graph.directed else graph._keep("directed", lambda: replace(graph, directed=True))
    )
