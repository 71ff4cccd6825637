"""Where a file came from, and how to make it again."""

import os
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

from motifcut.graph.hypergraph import HYPEREDGE
from motifcut.method.registry import METHODS
from motifcut.results.bundle import CONFIG, write_bundle
from motifcut.results.chain import KINDS, SIDECAR, Chain, Tracer, find_record
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike

_MADE = ("time", "version", "source_digest", "random_seed")


def _flags(parameters: Mapping[str, Any], defaults: Mapping[str, Any]) -> Iterator[str]:
    for name, given in parameters.items():
        flag = "seed-node" if name == "seeds" else name.replace("_", "-")
        for value in given if isinstance(given, list) else [given]:
            if value is True:
                yield f"--{flag}"
            elif value is False:
                if name == "header" or defaults.get(name):
                    yield f"--no-{flag}"
            elif value is not None:
                yield f"--{flag}={value}"


def _run_arguments(made: Mapping[str, Any], target: str) -> list[str] | None:
    parameters = dict(made.get("parameters", {}))
    method = METHODS.get(parameters.pop("method", ""))
    paths = {entry["role"]: entry["path"] for entry in made["inputs"]}
    if not method or not paths.get("graph") or None in paths.values():
        return None
    parameters |= {"truth": paths.get("truth"), "random_seed": made.get("random_seed")}
    tables = (entry for entry in made["inputs"] if entry["role"] == "node_table")
    parameters["node_table"] = [entry["path"] for entry in tables]
    if parameters.get("motif") in (HYPEREDGE, [HYPEREDGE]):
        del parameters["motif"]
    defaults = {option.name: option.default for option in method.options}
    return ["run", method.name, paths["graph"], *_flags(parameters, defaults), "-o", target]


def _command(record: Mapping[str, Any], target: str, tracer: Tracer) -> str | None:
    arguments = None
    if "workflow" in record:
        outputs = [entry["path"] for entry in record["outputs"]]
        same = (path for path in outputs if path.rpartition("/")[2] == target.rpartition("/")[2])
        named = outputs[0] if target.endswith(SIDECAR) else next(same)
        rest = ["--configfile", CONFIG] if tracer.bundle else record["workflow"]["arguments"]
        arguments = [
            "workflow",
            "--force",
            tracer.bundle.get("places", {}).get(named, named),
            *rest,
        ]
    elif "clusters" in record and "task" not in record:
        arguments = _run_arguments(record["provenance"], target)
    return shlex.join(["motifcut", *arguments]) if arguments else None


def provenance(path: PathLike, verify: bool = False, bundle: PathLike | None = None) -> Chain:
    """The chain from a figure, table, report or saved result back to the files that it came from.

    With `verify`, every file is hashed again, and `problems` has those that differ or are gone.
    `bundle` names a zip file to write, with all but the data, for checking and remaking elsewhere.
    """
    place, record = find_record(path)
    tracer = Tracer(place, record, verify=verify)
    links = sorted(tracer.links(record), key=lambda link: KINDS.index(link.kind))
    target = os.path.relpath(os.path.realpath(path), tracer.folder)
    if bundle is not None:
        require(str(bundle).lower().endswith(".zip"), f"a bundle's name ends in .zip, not {bundle}")
        checked = links if verify else list(Tracer(place, record, verify=True).links(record))
        write_bundle(bundle, place, record, tracer, checked, target)
    made = {key: record["provenance"].get(key) for key in _MADE}
    command = _command(record, target, tracer)
    return Chain(target, str(tracer.folder), command, made, tuple(links), verify)
