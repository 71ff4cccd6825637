import os
import subprocess
import sys

SCRIPT = """
import errno, fcntl
import numpy as np

def no_locks(*_):
    raise OSError(errno.ENOLCK, "No locks available")

fcntl.flock = no_locks
from motifcut.graph.readers.tables.scan import count_lines
count_lines(np.zeros(1, np.uint8))
print(sum(count_lines.stats.cache_hits.values()))
"""


def test_the_cache_fills_on_a_file_system_without_flock(tmp_path):
    line, environment = (
        [sys.executable, "-c", SCRIPT],
        os.environ | {"MOTIFCUT_CACHE": str(tmp_path)},
    )
    hits = [subprocess.check_output(line, env=environment, text=True) for _ in range(2)]
    assert hits == ["0\n", "1\n"]
