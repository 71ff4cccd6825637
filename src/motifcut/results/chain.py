"""The chain of files behind a figure, a table, a report or a result, read from their records."""

import json
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from motifcut.results.frozen import check_version
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import PathLike, file_sha256

SIDECAR = ".provenance.json"
#: At the top of an unpacked bundle, this says where each recorded file went.
MANIFEST = "motifcut-bundle.json"
INTACT, CHANGED, MISSING, LEFT_OUT = "intact", "changed", "missing", "left out"
#: From what is shown back to what it came from.
KINDS = ("output", "exhibit", "job", "published", "graph", "source")
_KIND_OF_ROLE = {
    "exhibit": "exhibit",
    "result": "job",
    "census": "job",
    "shard": "job",
    "published": "published",
    "program": "source",
    "environment": "source",
}
_Json = Mapping[str, Any]


@dataclass(frozen=True)
class Link:
    """One file. `sha256` is the recorded hash; `state` is None unless the file was rehashed."""

    kind: str
    path: str
    sha256: str | None
    state: str | None = None
    #: A job's status, how a graph was made, or a download's address.
    note: str = ""
    #: What it is to the record that names it.
    role: str = ""


@dataclass(frozen=True)
class Chain:
    """`command` remakes `file` when run in `folder`, where relative paths start too."""

    file: str
    folder: str
    command: str | None
    made: Mapping[str, Any]
    links: tuple[Link, ...]
    verified: bool

    @property
    def problems(self) -> tuple[Link, ...]:
        """The files that have changed or are missing."""
        return tuple(link for link in self.links if link.state in (CHANGED, MISSING))

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"problems": list(map(asdict, self.problems))}


def _entries(record: _Json) -> list[_Json]:
    return [*record.get("outputs", []), *record["provenance"]["inputs"]]


def _read(path: Path) -> _Json | None:
    """None for anything but a record with a provenance."""
    try:
        with path.open("rb") as file:
            record = json.loads(b"{" + file.read()) if file.read(1) == b"{" else {}
        sound = all(
            isinstance(entry["role"], str)
            and isinstance(entry["path"], str | None)
            and isinstance(entry["sha256"], str | None)
            for entry in _entries(record)
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return record if sound else None


def find_record(path: PathLike) -> tuple[Path, _Json]:
    """The record that describes a file: one beside it that lists it, or the file itself."""
    file = Path(os.path.realpath(path))
    require(not file.is_dir(), f"{path} is a folder; name a figure, table, report or result")
    stem = file.name.removesuffix(".truth.json") if file.name.endswith(".truth.json") else file.stem
    for name in (stem + SIDECAR, f"{stem}.json", f"report{SIDECAR}", file.name):
        record = _read(file.with_name(name))
        outputs = [Path(entry["path"] or "").name for entry in (record or {}).get("outputs", [])]
        if record and file.name in (name, *outputs):
            check_version(record.get("format_version", 0), path)
            return file.with_name(name), record
    require(file.exists(), f"there is no file {path}")
    raise InputError(
        f"{path} has no provenance: it holds none, and {stem}{SIDECAR} beside it is missing "
        "or damaged"
    )


def _state(path: Path, sha256: str | None) -> str:
    try:
        return INTACT if file_sha256(path) == sha256 else CHANGED
    except OSError:
        return MISSING


def _folder(place: Path, record: _Json) -> Path:
    """The folder that the record's relative paths start from, even if it has been moved since."""
    if "workflow" in record:
        return (place.parent / record["workflow"]["folder"]).resolve()
    named = [
        entry
        for entry in _entries(record)
        if entry["path"] and not Path(entry["path"]).is_absolute()
    ]
    folders = [*place.parents, Path.cwd(), Path(record["provenance"].get("directory", "."))]

    def found(folder: Path) -> int:
        return sum((folder / entry["path"]).is_file() for entry in named)

    def intact(folder: Path) -> int:
        return sum(_state(folder / entry["path"], entry["sha256"]) == INTACT for entry in named)

    most = max(map(found, folders))
    best = list(dict.fromkeys(folder.resolve() for folder in folders if found(folder) == most))
    return max(best, key=intact) if most and len(best) > 1 else best[0]


def _graph_note(record: _Json) -> str:
    if record.get("status") != "done":
        return f"{record.get('status')}: {record.get('message')}"
    entry = record["provenance"]["parameters"]
    notes = [f"{record[key]:,} {key}" for key in ("nodes", "edges", "hyperedges") if key in record]
    if "model" in entry:
        notes.append(f"generated by {entry['model']}")
    if "networkx" in entry:
        notes.append(f"NetworkX's {entry['networkx']}")
    return ", ".join(notes)


def _with_moved_files(record: _Json, folder: Path) -> _Json:
    """A graph's record, with its files where the workflow's latest download step found them."""
    latest = _read(folder.parent.parent / "downloads" / f"{folder.name}.json")
    paths = {file["sha256"]: file["path"] for file in _entries(latest)} if latest else {}
    files = record["provenance"]["inputs"]
    moved = [file | {"path": paths.get(file["sha256"], file["path"])} for file in files]
    return {**record, "provenance": {"inputs": moved}}


def _bundle_around(place: Path) -> tuple[Path, _Json] | None:
    """The folder and manifest of the bundle that a record came in."""
    for folder in place.parents:
        with suppress(OSError, ValueError, KeyError, TypeError):
            manifest = json.loads((folder / MANIFEST).read_bytes())
            if str(place.relative_to(folder)) in manifest["packed"]:
                break
    else:
        return None
    check_version(manifest.get("format_version"), folder / MANIFEST)
    return folder, manifest


class Tracer:
    """Follows one record's inputs to their ends, and meets each file once."""

    def __init__(self, place: Path, record: _Json, *, verify: bool) -> None:
        self.folder, self.bundle = _bundle_around(place) or (_folder(place, record), {})
        self._first_folder = Path(record.get("workflow", {}).get("directory", self.folder))
        self._verify, self._seen = verify, set[tuple[str, str | None]]()

    def locate(self, path: str) -> Path:
        """Where a recorded file is now: it has moved with the folder if it lay inside it."""
        if path in self.bundle.get("places", ()):
            return self.folder / str(self.bundle["places"][path])
        first = Path(os.path.normpath(self._first_folder / path))
        if first.is_relative_to(self._first_folder):
            return self.folder / first.relative_to(self._first_folder)
        return self.folder / path if (self.folder / path).exists() else first

    def _state(self, path: str, sha256: str | None) -> str | None:
        """A bundle holds no data. What the reader has added of it is checked."""
        state = _state(self.locate(path), sha256) if self._verify else None
        return LEFT_OUT if state == MISSING and path in self.bundle.get("left_out", ()) else state

    def links(self, record: _Json) -> Iterator[Link]:
        for entry in record.get("outputs", []):
            yield from self._follow("output", entry)
        yield from self._inputs(record)

    def _inputs(self, record: _Json) -> Iterator[Link]:
        for entry in record["provenance"]["inputs"]:
            kind = "graph" if "task" in record else "source"
            yield from self._follow(_KIND_OF_ROLE.get(entry["role"], kind), entry)

    def _follow(self, kind: str, entry: _Json) -> Iterator[Link]:
        path, sha256 = entry["path"], entry["sha256"]
        if path is None:
            yield Link(kind, f"({entry['role']} given in memory)", None)
        elif (path, sha256) not in self._seen:
            self._seen.add((path, sha256))
            file, state = self.locate(path), self._state(path, sha256)
            if kind == "graph" or (kind == "source" and file.name == "graph.mcg"):
                yield from self._graph(Link(kind, path, sha256, state, "", entry["role"]), file)
                return
            record = _read(file) if kind in ("exhibit", "job") else None
            note = entry.get("url") or ""
            if kind == "job":
                note = record.get("status", "") if record else MISSING
            yield Link(kind, path, sha256, state, note, entry["role"])
            if record:
                yield from self.links(record)

    def _graph(self, link: Link, file: Path) -> Iterator[Link]:
        """A store's record lies beside it, and names the files that it was read from."""
        name = f"graph{SIDECAR}"
        record, beside = _read(file.with_name(name)), str(Path(link.path).with_name(name))
        if record:
            note = "" if file.name.endswith(".truth.json") else _graph_note(record)
            yield replace(link, kind="graph", note=note)
            yield from self._inputs(_with_moved_files(record, file.parent))
            return
        yield link
        if link.kind == "graph" and beside != link.path and (beside, None) not in self._seen:
            self._seen.add((beside, None))
            state = _state(file.with_name(name), None) if self._verify else None
            yield Link("graph", beside, None, state, "the chain breaks here")
