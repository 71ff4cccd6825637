from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_facts, print_json, working


@click.command()
@options.motif
@click.option("--nodes", metavar="FILE", help="List only those inside this set or saved result.")
@click.option("--crossing", is_flag=True, help="List those that cross its border instead.")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    required=True,
    help="A .tsv file; or .hgr or .hif.json, as a hypergraph.",
)
@options.graph_input
def instances(as_json: bool, **keywords: Any) -> None:
    """List a motif's instances, with a column for each node of its pattern; or hyperedges."""
    from motifcut.api.instances import write_instances

    with working(keywords):
        written = write_instances(**keywords)
    (print_json if as_json else print_facts)(written)
