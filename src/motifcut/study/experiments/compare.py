"""Write the config of an experiment on one graph, for `motifcut compare`."""

import hashlib
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml

from motifcut.api.workflow import workflow_folder
from motifcut.graph.hypergraph import Hypergraph
from motifcut.graph.store import is_store, open_store
from motifcut.io.dispatch import LARGEST_WHOLE_BYTES, locate
from motifcut.io.options import ReadOptions
from motifcut.io.source import TooLarge
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import write_text
from motifcut.runtime.locks import lock_folder
from motifcut.study.engine.config import complete
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.sources import HYPERGRAPH_FORMATS, is_hypergraph

#: Ours and the best-known published ones of each kind. They take any motif, and need no truth.
_METHODS = (
    *("best", "psmc", "hsc"),
    *("best-local", "mappr"),
    *("best-partition", "motif-louvain", "louvain"),
)


def _signed(text: str) -> str:
    """The first line holds a hash of the rest, which shows later whether the user has edited it."""
    digest = hashlib.sha256(text.encode()).hexdigest()[:8]
    return f"# Written by `motifcut compare` ({digest}). It never replaces your edits.\n{text}"


def _is_unedited(path: Path) -> bool:
    text = path.read_text("utf-8", "replace")
    return text == _signed(text.partition("\n")[2])


def _holds_hypergraph(path: Path, options: ReadOptions) -> bool:
    """Whether the content says so. What is wrong with a file is left for the run to say."""
    with suppress(TooLarge, InputError, OSError):
        if is_store(path):
            return isinstance(open_store(path), Hypergraph)
        source, form = locate(path, options, LARGEST_WHOLE_BYTES)
        return form in HYPERGRAPH_FORMATS or (form == "json" and b'"incidences"' in source.data)
    return False


def write_comparison(
    graph: str,
    *,
    motif: Sequence[str],
    method: Sequence[str],
    truth: str | None,
    truth_format: str | None,
    truth_column: str | None,
    seeds: int,
    repeats: int,
    time_limit: float | None,
    name: str | None,
    **reading: Any,
) -> Path:
    """Returns the config's path. The config is checked before it is written."""
    if truth and not (truth_column or re.search(r"[./]", truth) or Path(truth).is_file()):
        # As for `run`, a word that names no file is a node attribute.
        truth, truth_column = None, truth
    for file in filter(None, (graph, truth, *(reading.get("node_table") or ()))):
        require(Path(file).expanduser().is_file(), f"there is no file {file}")
    stem = re.sub(r"[^A-Za-z0-9]+", "-", Path(graph).name.partition(".")[0]).strip("-") or "graph"
    name, dataset = name or f"compare-{stem}", dict[str, Any](path=graph)
    if truth or truth_column:
        settings = {"path": truth, "format": truth_format, "column": truth_column}
        dataset["truth"] = {key: value for key, value in settings.items() if value}
    options = ReadOptions(format=reading.get("format"), member=reading.get("member"))
    if _holds_hypergraph(Path(graph).expanduser(), options):
        reading["hypergraph"] = True
    if given := {
        key: value for key, value in reading.items() if value != getattr(ReadOptions, key, None)
    }:
        dataset["read"] = given
    # The graph may share its name with one of the papers' datasets, but not that one's checks.
    shipped = workflow_folder() / "config"
    key = f"my-{stem}" if stem in complete({}, shipped)["datasets"] else stem
    usual = "cycle4" if reading.get("two_mode") else "triangle"
    motifs = list(dict.fromkeys(motif or ([] if is_hypergraph(dataset) else [usual])))
    experiment = {
        "datasets": [key],
        **({"motifs": motifs} if motifs else {}),
        "methods": list(dict.fromkeys(method or _METHODS)),
        "seeds": seeds,
        "repeats": repeats,
    }
    config = {"figures": name, "results": f"{name}/results", "datasets": {key: dataset}}
    config |= {"experiments": {"compare": experiment}}
    config |= {} if time_limit is None else {"limits": {"seconds": time_limit}}
    try:
        Plan(complete(config, shipped))
    except InputError as error:  # the user has no config yet, so a place in it would not help
        raise InputError(re.sub(r"^config: (experiments\.compare\S* )?", "", str(error))) from None
    path = Path(f"{name}.yaml")
    require(
        not path.exists() or _is_unedited(path),
        f"{path} has edits of yours: run `motifcut workflow --configfile {path}`, or give --name",
    )
    lock = lock_folder()
    text = yaml.safe_dump(config, sort_keys=False, default_flow_style=None, allow_unicode=True)
    write_text(path, _signed(text))
    if lock:
        lock.close()
    return path
