import os
import subprocess
import sys

from helpers import assert_refused, command

SCRIPT = """
import errno, fcntl
import numpy as np

def no_locks(*_):
    raise OSError(errno.ENOLCK, "No locks available")

fcntl.flock = no_locks
from motifcut.io.tables.scan import count_lines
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


def test_a_method_that_was_compiled_ahead_starts_at_once(tmp_path):
    settings = {"cwd": tmp_path, "env": os.environ | {"MOTIFCUT_CACHE": str(tmp_path / "cache")}}
    (tmp_path / "graph.txt").write_text("0 1\n1 2\n2 0\n2 3\n3 4\n4 5\n5 3\n")
    ahead = command("compile", "kcore", **settings)
    assert (ahead.returncode, ahead.stderr.count(" of 4: ")) == (0, 4), ahead.stderr
    done = command("run", "kcore", "graph.txt", **settings)
    assert done.returncode == 0
    assert "compiling" not in done.stderr


def test_filling_the_cache_refuses_what_it_cannot_do(tmp_path):
    assert_refused(command("compile", "nosuch"), "no method 'nosuch'")
    (tmp_path / "file").touch()
    environment = os.environ | {"MOTIFCUT_CACHE": str(tmp_path / "file/cache")}
    assert_refused(command("compile", env=environment), "cannot keep kernels")
