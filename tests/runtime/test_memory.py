"""The memory that a call may take, under a control group's limit or `ulimit`."""

import subprocess
import sys

import pytest

from motifcut.runtime import memory
from motifcut.runtime.budget import limited, memory_allowance

MB = 2**20


@pytest.mark.parametrize(
    ("line", "folder", "names"),
    [
        ("0::/job/step", "job", ("memory.max", "memory.current", "inactive_file")),
        (
            "4:memory:/job/step",
            "memory/job",
            ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
        ),
    ],
)
def test_the_limit_of_a_surrounding_control_group_holds(tmp_path, monkeypatch, line, folder, names):
    limit, usage, cached = names
    (tmp_path / "cgroup").write_text(f"1:cpu:/\n{line}\n")
    (tmp_path / folder / "step").mkdir(parents=True)
    (tmp_path / folder / "step" / limit).write_text("max\n")
    (tmp_path / folder / limit).write_text(f"{300 * MB}\n")
    (tmp_path / folder / usage).write_text(f"{250 * MB}\n")
    (tmp_path / folder / "memory.stat").write_text(f"anon 5\n{cached} {50 * MB}\n")
    monkeypatch.setattr(memory, "_MEMBERSHIP", tmp_path / "cgroup")
    monkeypatch.setattr(memory, "_GROUPS", tmp_path)
    monkeypatch.setattr(memory, "_limited_groups", memory._limited_groups.__wrapped__)
    assert (memory.total_memory(), memory_allowance()) == (300 * MB, 100 * MB)
    with limited(memory_limit="1G"):
        assert memory_allowance() == 100 * MB
    with limited(memory_limit="20M"):
        assert memory_allowance() == 20 * MB


def test_a_limit_on_the_address_space_holds():
    script = (
        "import resource; from motifcut.runtime.budget import memory_allowance\n"
        "resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29)); print(memory_allowance())"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert 0 < int(done.stdout) < 2**29
