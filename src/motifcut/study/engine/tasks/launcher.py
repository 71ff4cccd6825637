"""`launcher.py REPORT COMMAND...` runs a command, and writes its exit code, time and peak memory.

A process inherits its parent's peak memory. So a program is started from this small script, which
imports next to nothing, and not from the job, which holds the graph.
"""

import os
import signal
import sys
import time

if __name__ == "__main__":
    report, *command = sys.argv[1:]
    job, start = os.getppid(), time.perf_counter()

    def end_if_orphaned(*_: object) -> None:
        if os.getppid() != job:  # the job was killed, and nothing else would stop the program
            os.killpg(0, signal.SIGKILL)

    signal.signal(signal.SIGALRM, end_if_orphaned)
    signal.setitimer(signal.ITIMER_REAL, 0.5, 0.5)
    try:
        child = os.posix_spawnp(command[0], command, os.environ, setsigdef=[signal.SIGPIPE])
    except OSError as error:
        sys.exit(f"cannot start {command[0]}: {error.strerror}")
    _, status, usage = os.wait4(child, 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    with open(report, "w") as file:  # noqa: PTH123
        file.write(f"{os.waitstatus_to_exitcode(status)} {time.perf_counter() - start} {peak}")
