"""What `run` and `score` share: saving, drawing and printing a result."""

from collections.abc import Callable
from typing import Any

import click

from motifcut.cli.options import together
from motifcut.cli.screen import working

outputs = together(
    click.option(
        "-o",
        "--output",
        metavar="FILE",
        help="Save as .json, .csv, .tsv, .graphml, .gexf, .hif.json or .hgr.",
    ),
    click.option("--plot", metavar="FILE", help="Draw the result, as .png, .pdf or .svg."),
)


def deliver(work: Callable[..., Any], keywords: dict[str, Any], *, anytime: bool = False) -> None:
    """Call `work` with the command's other options; then save, draw and print its result."""
    from motifcut.cli.summary import print_result
    from motifcut.results.result import saved_format

    as_json, output, plot = (keywords.pop(name) for name in ("as_json", "output", "plot"))
    if output is not None:
        saved_format(output)
    with working(keywords, anytime=anytime):
        result = work(**keywords)
        if output is not None:
            result.save(output)
    if plot is not None:
        result.plot(plot)
    print_result(result, as_json)
