"""Pack what a reader needs to check a file and make it again: all but the data."""

import json
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from motifcut.results.chain import CHANGED, KINDS, MANIFEST, MISSING, SIDECAR, Link, Tracer
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike, atomic_file

#: The version of the manifest.
_VERSION = 1
#: The run's whole config in one file, which needs no Snakefile of the author's.
CONFIG = "motifcut-bundle.yaml"
_README = """\
This folder holds {file}, and the records, scripts and config behind it.
It was made by motifcut {version}, whose code had the digest {source_digest}.

Check every file against its recorded hash, and see the command that makes it again:

    motifcut provenance {file} --verify

The data is not here. {manifest} has its hashes. Finished jobs are kept
without it; add it, and they can be run again with --forceall.
"""


def _is_data(link: Link) -> bool:
    return link.role in ("graph", "truth", "weights", "data") or link.kind == "graph"


def _is_installed(link: Link, file: Path, folder: Path) -> bool:
    """Whether it is a binary from elsewhere on the author's machine, such as an interpreter."""
    if link.role != "program" or file.is_relative_to(folder) or not file.is_file():
        return False
    with file.open("rb") as start:
        return b"\0" in start.read(1024)


class _Packing:
    def __init__(self, tracer: Tracer) -> None:
        self.tracer = tracer
        self.places: dict[str, str] = {}
        self.files: dict[str, Path] = {}
        self.left_out: dict[str, str | None] = {}

    def place(self, file: Path) -> str:
        folder = self.tracer.folder
        if file.is_relative_to(folder):
            return str(file.relative_to(folder))
        return str("outside" / file.relative_to(file.anchor))

    def moved(self, path: str) -> str:
        return self.place(self.tracer.locate(path))

    def take(self, file: Path) -> None:
        if file.is_file():
            self.files.setdefault(self.place(file), file)

    def add(self, link: Link) -> None:
        file = self.tracer.locate(link.path)
        self.places[link.path] = self.place(file)
        if link.kind == "graph":
            self.take(file.with_name(f"graph{SIDECAR}"))
        if link.role == "environment":
            self.take(file.with_suffix(".json"))
        if _is_data(link) or _is_installed(link, file, self.tracer.folder):
            self.left_out[link.path] = link.sha256
            return
        require(
            link.state not in (CHANGED, MISSING),
            f"{link.path} is {link.state}, so the bundle would fail its check; run the workflow",
        )
        self.take(file)

    def config(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """With the paths that lead to packed files made relative to the bundle."""
        config = json.loads(json.dumps(given))
        config |= {key: self.moved(config[key]) for key in ("results", "figures")}
        for experiment in config.get("experiments", {}).values():
            for name, script in experiment.get("figures", {}).items():
                self.take(self.tracer.locate(script))
                experiment["figures"][name] = self.moved(script)
        return dict(config)


def write_bundle(
    path: PathLike,
    place: Path,
    record: Mapping[str, Any],
    tracer: Tracer,
    links: Sequence[Link],
    target: str,
) -> None:
    """`record` lies at `place` and describes `target`. Its `links` must have been verified."""
    import yaml

    packing, texts, run = _Packing(tracer), {}, record.get("workflow")
    # From the sources up, so that no unpacked file is older than what it was made from.
    for link in sorted(links, key=lambda link: KINDS.index(link.kind))[::-1]:
        if link.role:
            packing.add(link)
    packing.take(place)
    if run:
        require("config" in run, f"{target} is from an earlier release; run the workflow first")
        for name in run["files"]:
            packing.take(tracer.locate(name))
        texts[CONFIG] = yaml.safe_dump(packing.config(run["config"]), sort_keys=False)
    made, file = record["provenance"], packing.moved(target)
    code = {key: made.get(key) for key in ("version", "source_digest", "libraries")}
    contents = {"packed": list(packing.files), "places": packing.places}
    manifest = {"format_version": _VERSION, "file": file, **code, "left_out": packing.left_out}
    texts[MANIFEST] = json.dumps(manifest | contents, indent=1)
    texts["motifcut-bundle.txt"] = _README.format(file=file, manifest=MANIFEST, **code)
    with atomic_file(path) as output, zipfile.ZipFile(output, "w") as archive:
        for name, source in packing.files.items():
            if name not in texts:
                entry = zipfile.ZipInfo(name)  # undated, so that none is newer than another
                entry.external_attr = source.stat().st_mode << 16
                archive.writestr(entry, source.read_bytes(), zipfile.ZIP_DEFLATED)
        for name, text in texts.items():
            archive.writestr(name, text, zipfile.ZIP_DEFLATED)
