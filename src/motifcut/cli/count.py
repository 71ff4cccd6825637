from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import cost, print_facts, print_json, shown, working


@click.command()
@options.motif
@click.option("--weights", metavar="FILE", help="Write u, v and the instances that hold both.")
@click.option("--degrees", metavar="FILE", help="Write each node's id and its instances.")
@click.option("--positions", metavar="FILE", help="Write each node's instances at each position.")
@click.option("--samples", type=int, help="Estimate from this many samples, with an interval.")
@options.random_seed
@options.graph_input
def count(as_json: bool, **keywords: Any) -> None:
    """Count a motif's instances exactly, or estimate their number."""
    from motifcut.api.counting import count

    with working(keywords):
        counted = count(**keywords)
    if as_json:
        print_json(counted.to_dict())
    else:
        facts = {"motif": counted.motif, "instances": counted.instances}
        if counted.total_weight is not None:
            facts["total weight"] = counted.total_weight
        if counted.interval:
            facts["95% interval"] = " to ".join(map(shown, counted.interval))
        print_facts(facts | {"took": cost(counted)})
