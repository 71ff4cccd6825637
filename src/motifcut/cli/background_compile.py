"""Compile on the other cores while a command compiles its way forward.

A helper process runs the same method on a small generated graph, interpreted. That tells it which
kernels the method needs, and it compiles them from the last one back. The two meet in the cache.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from motifcut.runtime.budget import current, limited
from motifcut.runtime.process import in_background

_MOST_HELPERS = 3
#: Enough to reach the solvers that tiny graphs bypass, and quick to interpret.
_NODES = 260


@contextmanager
def compiling_ahead(method: str, motif: str) -> Iterator[None]:
    """If the enclosed work has to compile, start helpers. They end with it."""
    from motifcut.runtime.compile import WHEN_COMPILING
    from motifcut.runtime.files import cache_root

    budget = current()
    count = min(budget.threads - 1, _MOST_HELPERS)
    if budget.memory_limit or os.environ.get("MOTIFCUT_COMPILE") == "always":
        count = 0

    def start() -> None:
        for number in range(count if cache_root() else 0):
            line = [sys.executable, "-P", "-m", __name__, method, motif, str(number), str(count)]
            with suppress(OSError):
                helper = helpers.enter_context(
                    in_background(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
                )
                arguments = helper, budget.progress
                threading.Thread(target=_show_progress, args=arguments, daemon=True).start()

    with ExitStack() as helpers:
        WHEN_COMPILING.append(start)
        try:
            yield
        finally:
            WHEN_COMPILING.remove(start)


def _show_progress(
    helper: subprocess.Popen[bytes], progress: Callable[[str, float], None] | None
) -> None:
    assert helper.stdout
    with helper.stdout:
        for share in helper.stdout:
            if progress:
                progress("compiling kernels", float(share))


def _help(method: str, motif: str, number: int, count: int) -> None:
    import motifcut
    from motifcut.runtime.first_call import INTERPRETED

    (about,) = (one for one in motifcut.methods() if one["name"] == method)
    settings: dict[str, Any] = {"seed_node": 0} if about["kind"] == "local" else {}
    settings |= {"clusters": 3} if "clusters" in about["options"] else {}
    graph = motifcut.generate("plc", _NODES, edges_per_node=4, triangle_probability=0.8).graph
    with limited(threads=1), suppress(motifcut.MotifcutError):  # it may not take this motif
        motifcut.run(method, graph, motif, **settings)
    needed = list(INTERPRETED)
    for call in needed[::-1][number::count]:
        print(sum(one.is_cached() for one in needed) / len(needed), flush=True)
        call.compile()


if __name__ == "__main__":
    _help(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
