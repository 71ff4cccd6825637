"""What `run` and `score` share: saving, drawing and printing a result."""

from collections.abc import Callable
from typing import Any

import click

from motifcut.cli.options import together
from motifcut.cli.screen import showing_notices, working
from motifcut.runtime.errors import InputError, require

outputs = together(
    click.option(
        "-o",
        "--output",
        metavar="FILE",
        help="Save as .json, .csv, .tsv, .graphml, .gexf, .hif.json or .hgr.",
    ),
    click.option(
        "--plot",
        metavar="FILE",
        multiple=True,
        help="Draw the result, as .png, .pdf, .svg or .html; may be repeated.",
    ),
    click.option("--color-by", metavar="COLUMN", help="The attribute that colours --plot's nodes."),
)


def deliver(work: Callable[..., Any], keywords: dict[str, Any], *, anytime: bool = False) -> None:
    """Call `work` with the command's other options; then save, draw and print its result."""
    from motifcut.cli.summary import print_result
    from motifcut.results.result import saved_format

    as_json, output, plots = (keywords.pop(name) for name in ("as_json", "output", "plot"))
    color_by = keywords.pop("color_by")
    require(plots or color_by is None, "--color-by colours a picture: add --plot FILE")
    if output is not None:
        saved_format(output)
    with working(keywords, anytime=anytime):
        result = work(**keywords)
        if output is not None:
            result.save(output)
    # The attributes are known only now, and a slip in a name must not cost the work.
    mistake = None if color_by is None else _unknown_attribute(result, color_by)
    with showing_notices():
        for plot in plots:
            result.plot(plot, color_by=None if mistake else color_by)
    print_result(result, as_json)
    if mistake:
        raise InputError(f"{plots[0]} is drawn without --color-by: {mistake}")


def _unknown_attribute(result: Any, name: str) -> InputError | None:
    from motifcut.graph.names import attribute_named
    from motifcut.results.membership import graph_of

    try:
        attribute_named(graph_of(result, "draw"), name)
    except InputError as error:
        return error
    return None
