from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_facts, print_json, working
from motifcut.runtime.errors import require


@click.command()
@options.graph_input
@click.argument("target", metavar="[OUTPUT]", required=False)
@click.option("-o", "--output", metavar="FILE", help="The same as OUTPUT.")
@click.option(
    "--count",
    metavar="MOTIF",
    multiple=True,
    help="Keep this motif's total in a store, so that a local query need not count it.",
)
def convert(target: str | None, output: str | None, as_json: bool, **keywords: Any) -> None:
    """Write a graph in another format.

    OUTPUT ends in .txt, .tsv, .csv, .graphml, .gexf, .gml, .mtx, .graph, .net, .hgr or
    .hif.json, with .gz, .bz2 or .xz to pack it; or in .mcg for a store, which opens at once.
    """
    from motifcut.api.graphs import convert, sizes

    require(bool(target) != bool(output), "name one file to write: convert GRAPH OUTPUT")
    path = target or output or ""
    require(path != "-", "name a file to write: its extension chooses the format")
    with working(keywords):
        graph = convert(path=path, **keywords)
    (print_json if as_json else print_facts)(sizes(graph) | {"output": path})
