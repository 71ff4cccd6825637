"""What jobs compute. A task takes a graph, its truth and parameters, and gives a record."""

from motifcut.runtime.version import PACKAGE


def task_module(task: str) -> str:
    """The task `psmc.across` is in that paper's `tasks.py`, and `local.queries` in `local.py` here.

    A name without a dot is in `basic.py`.
    """
    home = task.rpartition(".")[0] or "basic"
    if (PACKAGE / "study/papers" / home).is_dir():
        return f"motifcut.study.papers.{home}.tasks"
    return f"{__name__}.{home}"
