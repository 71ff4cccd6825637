"""Run the contests, and write the scoreboard."""

import argparse
import logging
from pathlib import Path

import pandas as pd

from benchmarks import (
    census,
    core,
    covers,
    cpp,
    graphlets,
    hypergraphs,
    local,
    methods,
    partition,
    patterns,
    reading,
    scaling,
    startup,
    weighted,
)
from benchmarks.contest import Contest, hold
from benchmarks.graphs import CONFIG
from benchmarks.scoreboard import updated_with, write_scoreboard
from motifcut.runtime.first_call import always_compile
from motifcut.study.display.tables import cell_text
from motifcut.study.engine.steps.transfer import Unavailable

_COUNTING = core, cpp, patterns, graphlets, weighted, census
_CLUSTERING = methods, local, partition, covers, hypergraphs
GROUPS = {
    group.__name__: group
    for module in (*_COUNTING, *_CLUSTERING, startup, reading, scaling)
    for group in module.GROUPS
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mirror", help="a folder that holds the datasets' files")
    parser.add_argument("--peers", type=Path, help="a folder with gap-tc, pivotscale and orca")
    parser.add_argument("--only", nargs="+", choices=GROUPS, help="print these, and write nothing")
    parser.add_argument("--update", action="store_true", help="put --only's rows on the scoreboard")
    parser.add_argument(
        "--file", action="append", default=[], metavar="NAME=PATH", help="a dataset's own file"
    )
    arguments = parser.parse_args()
    if arguments.peers and not arguments.peers.is_dir():
        parser.error(f"--peers: there is no folder {arguments.peers}")
    CONFIG.update(mirror=arguments.mirror, peers=arguments.peers)
    for name, _, path in (one.partition("=") for one in arguments.file):
        CONFIG["datasets"][name]["path"] = path
    logging.getLogger("motifcut").setLevel(logging.ERROR)
    always_compile()
    rows = []
    for name in arguments.only or GROUPS:
        try:
            for entry in GROUPS[name]():
                rows.append(hold(entry) if isinstance(entry, Contest) else entry)
                print(" | ".join(cell_text(value, 3) for value in rows[-1].values()), flush=True)
        except (ImportError, Unavailable) as error:
            rows.append({"task": name, "met": "not run"})
            print(f"{name}: not run: {error}")
    if not arguments.only:
        write_scoreboard(pd.DataFrame(rows))
    elif arguments.update:
        write_scoreboard(updated_with(pd.DataFrame(rows)))
    if any(row.get("answers") == "disagree" for row in rows):
        raise SystemExit("a peer gave another answer, so that row was not timed")
    if any(row.get("met") == "failed" for row in rows):
        raise SystemExit("a peer failed, so that row was not timed")


if __name__ == "__main__":
    main()
