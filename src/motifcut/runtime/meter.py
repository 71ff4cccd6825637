"""Time and memory of this process, with compilation and imports set apart."""

import resource
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MEGABYTE = 2**20


def _status_bytes(field: str) -> int | None:
    try:
        status = Path("/proc/self/status").read_text()
    except OSError:
        return None
    _, found, rest = status.partition(f"{field}:")
    return int(rest.split(maxsplit=1)[0]) * 1024 if found else None


def resident_bytes() -> int:
    """Memory that the process holds now."""
    resident = _status_bytes("VmRSS")
    if resident is None:
        import psutil

        return int(psutil.Process().memory_info().rss)
    return resident


_CHILDREN_PEAKS = [0]


def note_peak(size: int) -> None:
    """Count what a forked copy of the process held, which includes what the two share."""
    _CHILDREN_PEAKS.append(size)


def peak_bytes() -> int:
    """The most that the process has held. On Linux `getrusage` would include the parent's."""
    unit = 1 if sys.platform == "darwin" else 1024
    own = _status_bytes("VmHWM") or resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    return max(own, *_CHILDREN_PEAKS)


class _Overhead:
    """Accumulates the time and memory spent while any thread loads or compiles code."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._depth = 0
        self._began = (0.0, 0)
        self._seconds = 0.0
        self._bytes = 0
        #: If so, the process's peak memory includes the compiler's.
        self.has_compiled = False

    def enter(self) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._began = (time.perf_counter(), resident_bytes())

    def leave(self) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._bytes += resident_bytes() - self._began[1]
                self._seconds += time.perf_counter() - self._began[0]

    def clock(self) -> float:
        with self._lock:
            return (self._began[0] if self._depth else time.perf_counter()) - self._seconds

    def working_bytes(self) -> int:
        with self._lock:
            return (self._began[1] if self._depth else resident_bytes()) - self._bytes


OVERHEAD = _Overhead()


def clock() -> float:
    """Seconds on a clock that stands still while code is loaded or compiled."""
    return OVERHEAD.clock()


def working_bytes() -> int:
    """Resident memory, less what loading and compiling code has added."""
    return OVERHEAD.working_bytes()


@contextmanager
def loading() -> Iterator[None]:
    """Keep a late import out of the measurements."""
    OVERHEAD.enter()
    try:
        yield
    finally:
        OVERHEAD.leave()


class Stopwatch:
    """Seconds by stage. A stage opened inside another is not counted twice."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}
        self._open: list[str] = []
        self._since = clock()

    def _charge(self) -> None:
        now = clock()
        if self._open:
            name = self._open[-1]
            self.seconds[name] = self.seconds.get(name, 0.0) + now - self._since
        self._since = now

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        self._charge()
        self._open.append(name)
        try:
            yield
        finally:
            self._charge()
            self._open.pop()
