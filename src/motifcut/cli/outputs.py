"""What `run` and `score` share: saving, drawing and printing a result."""

from collections.abc import Callable
from typing import Any

import click

from motifcut.cli.options import together
from motifcut.cli.screen import working
from motifcut.runtime.errors import require

outputs = together(
    click.option(
        "-o",
        "--output",
        metavar="FILE",
        help="Save as .json, .csv, .tsv, .graphml, .gexf, .hif.json or .hgr.",
    ),
    click.option("--plot", metavar="FILE", help="Draw the result, as .png, .pdf, .svg or .html."),
    click.option("--color-by", metavar="COLUMN", help="The attribute that colours --plot's nodes."),
)


def deliver(work: Callable[..., Any], keywords: dict[str, Any], *, anytime: bool = False) -> None:
    """Call `work` with the command's other options; then save, draw and print its result."""
    from motifcut.cli.summary import print_result
    from motifcut.results.result import saved_format

    as_json, output, plot = (keywords.pop(name) for name in ("as_json", "output", "plot"))
    color_by = keywords.pop("color_by")
    require(plot is not None or color_by is None, "--color-by colours a picture: add --plot FILE")
    if output is not None:
        saved_format(output)
    with working(keywords, anytime=anytime):
        result = work(**keywords)
        if output is not None:
            result.save(output)
    if plot is not None:
        result.plot(plot, color_by=color_by)
    print_result(result, as_json)
