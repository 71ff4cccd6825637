"""The graph store (`.mcg`): one memory-mapped file. docs/formats.md has the layout."""

import json
import mmap
import struct
import zlib
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.graph.attributes import Attributes, as_column
from motifcut.graph.core import Graph, Origin
from motifcut.graph.hypergraph import Hyperedges, Hypergraph
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import PathLike, atomic_file

MAGIC = b"\x89MCGRAPH"
SUFFIX = ".mcg"
#: Version 2 adds weights, and 3 attributes and hyperedges. A graph is written in the lowest version
#: that holds it, so that older releases open it if they can.
VERSION = 3
_PREFIX = struct.Struct("<8sIII")  # magic, version, header length, header checksum
_ALIGNMENT = 64
_ATTRIBUTE, _OF_HYPEREDGES = "attribute:", "hyperedge attribute:"
#: A larger store is read through only on request, so that opening it stays instant.
_ALWAYS_VERIFIED_BYTES = 64 * 2**20


def _aligned(size: int) -> int:
    return size + -size % _ALIGNMENT


def _encoded(values: Array) -> Array:
    """Objects become the bytes of a JSON list, in which what JSON lacks, such as dates, is text."""
    if values.dtype != object:
        return values
    cells = [cell if isinstance(cell, str | int | float | None) else str(cell) for cell in values]
    return np.frombuffer(json.dumps(cells).encode(), "S1")


def _decoded(values: Array) -> Array:
    return as_column(json.loads(values.tobytes())) if values.dtype.kind == "S" else values


def _arrays(graph: Graph) -> dict[str, Array]:
    if isinstance(graph, Hypergraph):
        groups = graph.hyperedges
        parts = {"starts": groups.starts, "members": groups.members, "weights": groups.weights}
        parts |= {"hyperedge_ids": groups.ids}
        parts |= {_OF_HYPEREDGES + name: values for name, values in groups.attributes.items()}
    else:
        names = ("indptr", "indices", "arcs", "weights", "arc_weights")
        parts = {name: getattr(graph, name) for name in names}
    arrays = {name: _encoded(array) for name, array in parts.items() if array is not None}
    for name, values in graph.attributes.items():
        arrays[_ATTRIBUTE + name] = _encoded(values)
    if graph.ids.dtype != object:
        return arrays | {"ids": graph.ids}
    ids = graph.ids.tolist()
    require(
        all(isinstance(node_id, str | int) for node_id in ids),
        "a store holds only integer or text ids",
    )
    return arrays | {"ids_json": np.frombuffer(json.dumps(ids).encode(), np.uint8)}


def write_store(graph: Graph, path: PathLike, known: dict[str, Any] | None = None) -> None:
    """Write the graph, with any facts about it that later runs should not work out again."""
    arrays = _arrays(graph)
    layout, end = {}, 0
    for name, array in arrays.items():
        layout[name] = [array.dtype.str, end, len(array), zlib.crc32(array.data)]
        end += _aligned(array.nbytes)
    origin = graph.origin
    source = origin.known.get("source") or {"sha256": origin.sha256, "format": origin.format}
    header = {
        "arrays": layout,
        "bytes": end,
        "records": origin.records,
        "self_loops": origin.self_loops,
        "known": {**origin.known, **(known or {}), "digest": graph.digest, "source": source},
    }
    version = 1 if graph.weights is None else 2
    if graph.attributes or isinstance(graph, Hypergraph):
        version = 3
        header |= {"attributes": list(graph.attributes), "label": graph.label}
    text = json.dumps(header, sort_keys=True).encode()
    head = _PREFIX.pack(MAGIC, version, len(text), zlib.crc32(text)) + text
    with atomic_file(path) as file:
        for block in (memoryview(head), *(array.data for array in arrays.values())):
            file.write(block)
            file.write(bytes(-block.nbytes % _ALIGNMENT))


def holds(path: Path, graph: Graph) -> bool:
    """Whether the file is a sound store of this very graph, wherever either was read from."""
    try:
        stored = open_store(path, verify=True)
        old, new = _arrays(stored), _arrays(graph)
    except (OSError, ValueError):
        return False
    same_parts = stored.label == graph.label and old.keys() == new.keys()
    return same_parts and all(np.array_equal(old[key], new[key]) for key in new)


def is_store(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(MAGIC)) == MAGIC


def open_store(path: Path, *, verify: bool = False) -> Graph:
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return parse_store(data, str(path), verify=verify or len(data) <= _ALWAYS_VERIFIED_BYTES)


def _hyperedges(arrays: dict[str, Array]) -> Hyperedges:
    columns = {
        key.removeprefix(_OF_HYPEREDGES): partial(_decoded, values)
        for key, values in arrays.items()
        if key.startswith(_OF_HYPEREDGES)
    }
    ids = _decoded(arrays["hyperedge_ids"]) if "hyperedge_ids" in arrays else None
    return Hyperedges(
        arrays["starts"], arrays["members"], arrays.get("weights"), ids, Attributes(columns)
    )


def parse_store(data: Any, name: str, *, verify: bool = True) -> Graph:
    cut_off = f"{name}: the store is cut off; make it again from its source"
    damaged = f"{name}: the store is damaged; make it again from its source"
    require(len(data) >= _PREFIX.size, cut_off)
    _, version, length, checksum = _PREFIX.unpack_from(data)
    if version > VERSION:
        raise InputError(
            f"{name}: the store has format version {version} and this motifcut reads up to "
            f"{VERSION}; upgrade motifcut"
        )
    text = data[_PREFIX.size : _PREFIX.size + length]
    require(len(text) == length, cut_off)
    require(text and zlib.crc32(text) == checksum, damaged)
    header, base = json.loads(text), _aligned(_PREFIX.size + length)
    require(len(data) >= base + header["bytes"], cut_off)
    arrays = {}
    for key, (dtype, start, count, checksum) in header["arrays"].items():
        arrays[key] = np.frombuffer(data, dtype, count, base + start)
        require(not verify or zlib.crc32(arrays[key].data) == checksum, damaged)
    if "ids_json" in arrays:
        arrays["ids"] = np.array(json.loads(arrays.pop("ids_json").tobytes()), object)
    label, columns = header.get("label"), {}
    for key in header.get("attributes", ()):
        columns[key] = partial(_decoded, arrays.pop(_ATTRIBUTE + key))
    if "names" in header["known"]:  # where versions 1 and 2 have them
        label, columns["name"] = "name", header["known"].pop("names")
    origin = Origin(name, None, "store", header["records"], header["self_loops"], header["known"])
    if "members" in arrays:
        ids, groups = arrays["ids"], _hyperedges(arrays)
        return Hypergraph(
            ids, origin=origin, attributes=Attributes(columns), label=label, hyperedges=groups
        )
    return Graph(
        **arrays, directed=False, origin=origin, attributes=Attributes(columns), label=label
    )
