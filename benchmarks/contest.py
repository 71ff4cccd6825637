"""One comparison: check that both sides agree, then time them in turns."""

import ctypes
import gc
import os
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from motifcut.runtime.budget import limited
from motifcut.runtime.meter import MEGABYTE, peak_bytes, resident_bytes

_MOST_ROUNDS, _SECONDS_A_CONTEST = 9, 8.0


@dataclass(frozen=True)
class Contest:
    """The ratio is the peer's time over ours, or with `within` ours over the peer's."""

    task: str
    graph: str
    peer: str
    target: float
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    #: Whether two answers agree. None where the sides do different work on purpose.
    agree: Callable[[Any, Any], bool] | None
    within: bool = False
    #: Whether the work is another process's, whose memory we do not see.
    apart: bool = False


class Clocked(NamedTuple):
    """An answer with the time that its program printed, which then stands for the call's."""

    seconds: float
    answer: Any


class PeerFailed(Exception):
    """A peer's program gave no answer."""


#: A contest to hold, or a row that is already measured.
Entry = Contest | dict[str, Any]


def bounded(task: str, graph: str, against: str, ratio: float, most: float, **more: Any) -> Entry:
    """The row of a figure that should stay below a bound."""
    verdict = {"target": f"≤ {most:g}", "met": "yes" if ratio <= most else "no"}
    return {"task": task, "graph": graph, "against": against, "ratio": ratio, **verdict, **more}


def worst_of(
    task: str,
    graph: str,
    against: str,
    ours: dict[str, float],
    theirs: dict[str, float],
    most: float,
) -> Entry:
    """The row of the case in which our seconds are the most times theirs."""
    ratios = {case: ours[case] / theirs[case] for case in ours}
    worst = max(ratios, key=ratios.__getitem__)
    return bounded(
        task,
        graph,
        against,
        ratios[worst],
        most,
        lowest=min(ratios.values()),
        our_seconds=ours[worst],
        their_seconds=theirs[worst],
        answers="other work",
    )


def untimed(task: str, graph: str, against: str, met: str, reason: str) -> dict[str, Any]:
    return {"task": task, "graph": graph, "against": against, "met": met, "answers": reason}


def command(*arguments: object, **environment: str) -> str:
    line = [sys.executable, "-m", "motifcut", *map(str, arguments)]
    return subprocess.run(
        line, env=os.environ | environment, capture_output=True, text=True, check=True
    ).stdout


def _return_freed_memory() -> None:
    with suppress(OSError, AttributeError):
        ctypes.CDLL("libc.so.6").malloc_trim(0)


def cold(work: Callable[[], Any]) -> Callable[[], Any]:
    """malloc keeps only small freed blocks, so a small run would be spared its page faults."""

    def run() -> bool:
        work()
        _return_freed_memory()
        return True  # None would stand for a peer that was stopped

    return run


def _allocated_megabytes(work: Callable[[], Any]) -> float:
    tracemalloc.start()
    with limited(threads=1):
        work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / MEGABYTE


def growth(
    task: str,
    graph: str,
    against: str,
    large: Callable[[], Any],
    small: Callable[[], Any],
    most_time: float,
    most_memory: float,
) -> Iterator[Entry]:
    """The same work on an input ten times larger."""
    yield Contest(
        f"{task}: time", graph, against, most_time, cold(large), cold(small), None, within=True
    )
    more, less = _allocated_megabytes(large), _allocated_megabytes(small)
    yield bounded(
        f"{task}: memory", graph, against, more / less, most_memory, our_mb=round(more, 1)
    )


def peak_megabytes(work: Callable[[], Any]) -> float:
    """What the work adds to resident memory at its peak. Linux with glibc only."""
    gc.collect()
    _return_freed_memory()
    with suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")
        before = resident_bytes()
        work()
        return (peak_bytes() - before) / MEGABYTE
    return float("nan")


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    answer = work()
    return answer if isinstance(answer, Clocked) else (time.perf_counter() - start, answer)


def hold(contest: Contest) -> dict[str, Any]:
    try:
        return _measured(contest)
    except PeerFailed as error:
        return untimed(contest.task, contest.graph, contest.peer, "failed", str(error))


def _measured(contest: Contest) -> dict[str, Any]:
    with limited(threads=1), threadpool_limits(1):
        answer = contest.ours()  # this also compiles
        memory = float("nan") if contest.apart else peak_megabytes(contest.ours)
        first, theirs = timed(contest.theirs)
        if contest.agree and theirs is not None and not contest.agree(answer, theirs):
            return untimed(contest.task, contest.graph, contest.peer, "no", "disagree")
        rounds, end = [], time.perf_counter() + _SECONDS_A_CONTEST
        while len(rounds) < 3 or (len(rounds) < _MOST_ROUNDS and time.perf_counter() < end):
            slow = first > _SECONDS_A_CONTEST  # a slow peer is timed once
            rounds.append((timed(contest.ours)[0], first if slow else timed(contest.theirs)[0]))
    ratios = [ours / theirs if contest.within else theirs / ours for ours, theirs in rounds]
    ratio = statistics.median(ratios)
    return {
        "task": contest.task,
        "graph": contest.graph,
        "against": contest.peer,
        "ratio": ratio,
        "lowest": min(ratios),
        "highest": max(ratios),
        "target": f"{'≤' if contest.within else '≥'} {contest.target:g}",
        "met": "yes"
        if (ratio <= contest.target if contest.within else ratio >= contest.target)
        else "no",
        "our_seconds": statistics.median(ours for ours, _ in rounds),
        "their_seconds": statistics.median(theirs for _, theirs in rounds),
        "our_mb": round(memory, 1),
        "answers": "peer stopped" if theirs is None else "agree" if contest.agree else "other work",
    }
