from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_facts, print_json, working
from motifcut.generators.models import MODELS, Model
from motifcut.runtime.errors import require


def _command(model: Model) -> click.Command:
    @click.command(model.name, help=model.summary, short_help=model.summary)
    @click.option("--nodes", type=int, required=True, help="How many.")
    @options.declared(model.options)
    @click.option(
        "-o", "--output", metavar="FILE", required=True, help="An edge list, or a store (.mcg)."
    )
    @click.option(
        "--truth-out", metavar="FILE", hidden=not model.has_truth, help="Write a community a line."
    )
    @options.random_seed
    @options.as_json
    @options.limits
    def command(output: str, truth_out: str | None, as_json: bool, **keywords: Any) -> None:
        from motifcut.api.generating import generate
        from motifcut.api.graphs import write_graph
        from motifcut.io.write import write_communities

        require(
            model.has_truth or not truth_out,
            f"{model.name} plants no communities; lfr and planted do",
        )
        with working(keywords):
            made = generate(model.name, **keywords)
            write_graph(made.graph, output)
            if truth_out:
                write_communities(made.communities, truth_out)
        facts = {"nodes": made.graph.node_count, "edges": made.graph.edge_count}
        facts |= {"communities": len(made.communities)} if model.has_truth else {}
        (print_json if as_json else print_facts)(facts)

    return command


@click.group(commands=list(map(_command, MODELS.values())), subcommand_metavar="MODEL [OPTIONS]")
def generate() -> None:
    """Write a random graph."""
