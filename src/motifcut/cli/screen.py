"""Results go to standard output; progress, notices and errors to standard error."""

import logging
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from os.path import realpath
from typing import Any

import click

from motifcut.runtime.budget import LOG, Budget, limited, using
from motifcut.runtime.errors import require
from motifcut.runtime.files import check_writable, json_text
from motifcut.runtime.meter import MEGABYTE, working_bytes
from motifcut.runtime.watchdog import CLEANUPS, watched

#: Buffers and the allocator's slack, which a small memory limit should not trip over.
_SLACK_BYTES = 32 * MEGABYTE
_INPUTS = ("graph", "truth", "seeds", "nodes", "partition", "cover")
_OUTPUTS = ("output", "target", "plot", "weights", "degrees", "truth_out")
_LIMITS = ("threads", "time_limit", "memory_limit")
_QUIET_SECONDS = 1.0


def complain(message: object) -> None:
    click.echo(f"motifcut: error: {message}".replace("\n", " "), err=True)


def print_json(value: Any) -> None:
    click.echo(json_text(value), nl=False)


def shown(value: Any) -> str:
    if value is None:
        return "undefined"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Mapping):
        return ", ".join(f"{key} {shown(part)}" for key, part in value.items())
    if isinstance(value, int):
        return f"{value:,}"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def cost(result: Any) -> str:
    return f"{sum(result.seconds.values()):.2f} s, {result.peak_rss_mb:,.0f} MB at the peak"


def print_facts(facts: Mapping[str, Any]) -> None:
    width = max(map(len, facts))
    for name, value in facts.items():
        click.echo(f"{name.replace('_', ' '):{width}}  {shown(value)}")


def print_table(rows: list[dict[str, Any]]) -> None:
    lines = [list(rows[0]), *([shown(value) for value in row.values()] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        click.echo("  ".join(map(str.ljust, line, widths)).rstrip())


class _Notices(logging.Handler):
    """Holds notices back until the work has succeeded, so that an error stands alone."""

    def __init__(self) -> None:
        super().__init__()
        self.held: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        line = f"motifcut: {record.getMessage()}"
        if getattr(record, "urgent", False):
            click.echo(line, err=True)
        else:
            self.held.append(line)


class _ProgressBar:
    """Appears on a terminal once the work has lasted a moment."""

    def __init__(self) -> None:
        self._state = ("working", 0.0)
        self._closed = threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)
        if sys.stderr.isatty():
            self._painter.start()

    def update(self, label: str, share: float) -> None:
        self._state = (label, share)

    def _paint(self) -> None:
        if self._closed.wait(_QUIET_SECONDS):
            return
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task, shown = bar.add_task(""), None
            while not self._closed.wait(0.1):
                label, share = self._state
                if label != shown:
                    bar.reset(task, description=label.replace("[", r"\["), total=1)
                bar.update(task, completed=share)
                shown = label

    def close(self) -> None:
        self._closed.set()
        if self._painter.is_alive():
            self._painter.join()


def _check_outputs(given: Mapping[str, Any]) -> None:
    """Before the work: each output can be written, and replaces no input or other output."""
    paths = {name: value for name, value in given.items() if isinstance(value, str)}
    taken = {realpath(paths[name]): name for name in _INPUTS if name in paths}
    taken |= {realpath(path): "node table" for path in given.get("node_table") or ()}
    outputs = [(name, paths[name]) for name in _OUTPUTS if name in paths]
    outputs += [("plot", path) for path in given["plot"]] if "color_by" in given else []
    for name, path in outputs:
        check_writable(path)
        other = taken.setdefault(realpath(path), name)
        require(other == name, f"cannot write {path}: it is also the {other}")
        if name == "plot":
            from motifcut.results.result import check_plot_name

            # The commands that can colour nodes are those whose answer has a page.
            check_plot_name(path, has_page="color_by" in given)


def _with_time_to_finish(budget: Budget) -> Budget:
    """A method that stops by itself needs time to score what it has."""
    return replace(budget, deadline=budget.deadline + max(budget.time_limit, 10))


@contextmanager
def showing_notices() -> Iterator[None]:
    notices = _Notices()
    LOG.addHandler(notices)
    LOG.setLevel(logging.INFO)
    if not click.get_current_context().meta.get("verbose"):
        notices.addFilter(lambda one: one.levelno > logging.INFO or getattr(one, "urgent", False))
    try:
        yield
    finally:
        LOG.removeHandler(notices)
    for line in notices.held:
        click.echo(line, err=True)


@contextmanager
def working(options: Mapping[str, Any], *, anytime: bool = False) -> Iterator[None]:
    """Surround a command's work with its limits, its progress bar and its notices."""
    _check_outputs(click.get_current_context().params)
    bar = _ProgressBar()
    CLEANUPS.append(bar.close)
    with showing_notices():
        try:
            with (
                limited(*(options[name] for name in _LIMITS)) as budget,
                using(replace(budget, progress=bar.update, wording=str)),
                watched(
                    _with_time_to_finish(budget) if anytime else budget,
                    complain,
                    3,
                    working_bytes() + _SLACK_BYTES,
                ),
            ):
                yield
        finally:
            CLEANUPS.remove(bar.close)
            bar.close()
