"""Where a dataset's files come from: the user's disk, a mirror folder, or an address."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

NODE_TABLE = "node table"
#: What a dataset's content check may count.
SIZES = ("nodes", "edges", "hyperedges")
#: As in `graph/hypergraph.py`, whose import would make every plan wait for numba.
HYPEREDGE = "hyperedge"
HYPERGRAPH_FORMATS = ("hif", "hmetis", "hyperedges")
_HYPERGRAPH_SUFFIXES = {".hif", ".hgr", ".hmetis"}


def sources(entry: Mapping[str, Any]) -> dict[str, dict[str, str]]:
    """The `url` or `path` of the graph's file, and of any truth's or node table's own."""
    parts = {"graph": entry, "truth": entry.get("truth", {})}
    tables = entry.get("read", {}).get("node_table", [])
    for number, path in enumerate([tables] if isinstance(tables, str) else tables):
        parts[f"{NODE_TABLE} {number + 1}"] = {"path": path}
    found = {
        role: {key: part[key] for key in ("url", "path") if key in part}
        for role, part in parts.items()
    }
    return {role: source for role, source in found.items() if source}


def file_name(url: str) -> str:
    return Path(unquote(urlsplit(url).path)).name.lstrip(".") or "download"


def is_hypergraph(entry: Mapping[str, Any]) -> bool:
    """By the config alone, since jobs are planned before any file need be there."""
    reading = entry.get("read", {})
    name = reading.get("member") or entry.get("path") or file_name(entry.get("url", ""))
    is_so_named = not _HYPERGRAPH_SUFFIXES.isdisjoint(Path(name.lower()).suffixes)
    by_format = reading["format"] in HYPERGRAPH_FORMATS if "format" in reading else is_so_named
    return bool(reading.get("hypergraph") or by_format)


def local_file(source: Mapping[str, str], mirror: str | None) -> Path | None:
    """None for a file that must be downloaded."""
    if "path" in source:
        return Path(source["path"]).expanduser()
    return Path(mirror).expanduser() / file_name(source["url"]) if mirror else None


def local_files(entry: Mapping[str, Any], mirror: str | None) -> dict[str, Path]:
    """By role, those of a dataset's files that are not downloaded."""
    paths = {role: local_file(source, mirror) for role, source in sources(entry).items()}
    return {role: path for role, path in paths.items() if path}


def reads_alike(entry: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Whether two entries describe the same graph, whatever checks they make of it."""
    differing = {key for key in (*entry, *other) if entry.get(key) != other.get(key)}
    return differing <= {*SIZES, "digest"}
