"""Where a file came from, and how to make it again."""

import os
import shlex
from collections.abc import Iterator, Mapping
from typing import Any

from motifcut.method.registry import METHODS
from motifcut.results.chain import KINDS, SIDECAR, Chain, Tracer, find_record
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
    defaults = {option.name: option.default for option in method.options}
    return ["run", method.name, paths["graph"], *_flags(parameters, defaults), "-o", target]


def _command(record: Mapping[str, Any], target: str) -> str | None:
    arguments = None
    if "workflow" in record:
        outputs = [entry["path"] for entry in record["outputs"]]
        same = (path for path in outputs if path.rpartition("/")[2] == target.rpartition("/")[2])
        named = outputs[0] if target.endswith(SIDECAR) else next(same)
        arguments = ["workflow", "--force", named, *record["workflow"]["arguments"]]
    elif "clusters" in record and "task" not in record:
        arguments = _run_arguments(record["provenance"], target)
    return shlex.join(["motifcut", *arguments]) if arguments else None


def provenance(path: PathLike, verify: bool = False) -> Chain:
    """The chain from a figure, table, report or saved result back to the files that it came from.

    With `verify`, every file is hashed again, and `problems` has those that differ or are gone.
    """
    place, record = find_record(path)
    tracer = Tracer(place, record, verify=verify)
    links = sorted(tracer.links(record), key=lambda link: KINDS.index(link.kind))
    target = os.path.relpath(os.path.realpath(path), tracer.folder)
    made = {key: record["provenance"].get(key) for key in _MADE}
    return Chain(target, str(tracer.folder), _command(record, target), made, tuple(links), verify)
