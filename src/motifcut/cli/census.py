from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_json, print_table, working


@click.command()
@click.option("--size", type=int, required=True, help="Nodes: 3 to 5, or 3 or 4 with --directed.")
@click.option("--random-graphs", default=100, show_default=True, help="0 gives counts alone.")
@click.option(
    "--engine",
    type=click.Choice(["native", "mfinder"]),
    default="native",
    help="Who counts [native].",
)
@click.option("--samples", type=int, help="Estimate from this many samples a graph.")
@click.option("-o", "--output", metavar="FILE", help="Save as .csv, .tsv or .json.")
@click.option("--plot", metavar="FILE", help="Draw the significance profile.")
@click.option("--orbits", metavar="FILE", help="Write each node's count at each orbit.")
@click.option("--mfinder-out", metavar="PREFIX", help="Write mfinder's report files.")
@options.random_seed
@options.graph_input
def census(as_json: bool, output: str | None, plot: str | None, **keywords: Any) -> None:
    """Count all connected shapes of a size, and find the significant ones."""
    from motifcut.api.census import census
    from motifcut.results.census import census_format

    if output is not None:
        census_format(output)
    with working(keywords):
        found = census(**keywords)
    if output is not None:
        found.save(output)
    if plot:
        found.plot(plot)
    if as_json:
        print_json(found.to_dict())
        return
    columns = ["mfinder_id", "name", "instances"]
    columns += ["standard_error", "concentration"] if found.samples else []
    columns += (
        ["random_mean", "z", "p", "significant"] if found.random_graphs else ["concentration"]
    )
    print_table(
        [
            {name.replace("_", " "): getattr(entry, name) for name in columns}
            | {"mfinder id": str(entry.mfinder_id)}
            | ({"significant": "rare"} if entry.rare else {})
            for entry in found.motifs
        ]
    )
