from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.outputs import deliver, outputs
from motifcut.method.registry import METHODS, Method, find_method

_SEEDS = (
    click.option(
        "--seed-node",
        multiple=True,
        metavar="ID",
        callback=lambda _, __, ids: list(ids),
        help="A seed's id or name; may be repeated.",
    ),
    click.option("--seeds", metavar="FILE", help="A file of seeds."),
)


def _command(method: Method) -> click.Command:
    @click.command(method.name, help=method.summary, short_help=method.summary)
    @options.motifs(method.default_motif)
    @options.together(*(_SEEDS if method.kind == "local" else ()))
    @options.declared(method.options)
    @options.truth
    @outputs
    @options.random_seed
    @options.graph_input
    def command(**keywords: Any) -> None:
        from motifcut.api.clustering import run
        from motifcut.cli.background_compile import compiling_ahead

        def work(*arguments: Any, **settings: Any) -> Any:
            motif = keywords["motif"]
            with compiling_ahead(method.name, motif if isinstance(motif, str) else motif[0]):
                return run(method.name, *arguments, **settings)

        deliver(work, keywords, anytime=method.anytime)

    return command


class _Methods(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(METHODS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        return _command(find_method(cmd_name))


@click.group(cls=_Methods, subcommand_metavar="METHOD GRAPH [OPTIONS]")
def run() -> None:
    """Cluster a graph. Each method has its own --help."""
