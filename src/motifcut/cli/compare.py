from typing import Any

import click

from motifcut.cli import options


@click.command()
@click.argument("graph")
@click.option(
    "--motif",
    multiple=True,
    help="May be repeated [triangle; cycle4 with --two-mode; none for a hypergraph].",
)
@click.option("--method", multiple=True, help="May be repeated [some of each kind].")
@options.truth
@click.option("--seeds", type=int, default=10, show_default=True, help="For local methods.")
@click.option("--repeats", type=int, default=3, show_default=True, help="With other random seeds.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="For each run [120].")
@click.option("--name", help="Of the config and the folder of figures [compare-GRAPH].")
@options.reading
@click.pass_context
def compare(context: click.Context, **settings: Any) -> None:
    """Compare methods on one graph: write an experiment's config, and run it.

    Edit that config and run `motifcut workflow --configfile FILE` to go further.
    """
    from motifcut.api.workflow import workflow
    from motifcut.study.experiments.compare import write_comparison

    path = write_comparison(**settings)
    click.echo(f"motifcut: the config is {path}", err=True)
    context.exit(workflow("--configfile", str(path)))
