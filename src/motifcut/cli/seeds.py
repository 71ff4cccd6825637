from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import cost, print_facts, print_json, print_table, working

_MOST_ROWS = 25

score_on = click.option(
    "--score-on",
    type=click.Choice(["motif", "weights"]),
    default="motif",
    help="The true conductance, or W's, which is cheaper from 4 nodes up [motif].",
)


@click.command()
@options.motif
@click.option("--top", type=int, metavar="N", help="Keep the best N [all].")
@score_on
@click.option("-o", "--output", metavar="FILE", help="Write the ids, for `run METHOD --seeds`.")
@options.graph_input
def seeds(as_json: bool, **keywords: Any) -> None:
    """Find good seeds: nodes whose neighbourhood no neighbour's beats."""
    from motifcut.api.seeds import seeds

    with working(keywords):
        found = seeds(**keywords)
    if as_json:
        print_json(found.to_dict())
        return
    facts: dict[str, Any] = {"motif": found.motif, "local_minima": found.local_minima}
    columns = ["size", "conductance"]
    if found.clustering_coefficient is not None:
        facts["clustering_coefficient"] = found.clustering_coefficient
        columns.append("clustering_coefficient")
    listed = found.seeds[: keywords["top"] or _MOST_ROWS]
    if listed:
        print_table(
            [
                {"seed": seed.name or str(seed.node)}
                | {n.replace("_", " "): getattr(seed, n) for n in columns}
                for seed in listed
            ]
        )
    if len(listed) < len(found.seeds):
        facts["local_minima"] = f"{found.local_minima:,}; --top, --json or -o gives more"
    print_facts(facts | {"took": cost(found)})
