from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.outputs import deliver, outputs


@click.command()
@click.option("--nodes", metavar="FILE", help="Node ids, or a saved result.")
@click.option("--partition", metavar="FILE", help="Or a partition, in the form of a truth file.")
@click.option("--partition-format", type=click.Choice(["labels", "communities"]), help="[guessed]")
@click.option("--cover", metavar="FILE", help="Or groups that may overlap, in the same form.")
@click.option("--cover-format", type=click.Choice(["labels", "communities"]), help="[guessed]")
@options.motif
@options.truth
@outputs
@options.graph_input
def score(**keywords: Any) -> None:
    """Give the exact motif conductance of a set of nodes, or score a partition or a cover."""
    from motifcut.api.clustering import score

    deliver(score, keywords)
