from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import cost, print_facts, print_json, print_table, working


@click.command()
@click.option("--motif", multiple=True, help="A candidate; may be repeated [the usual ones].")
@click.option(
    "--max-seconds",
    type=float,
    default=5.0,
    show_default=True,
    help="Skip a motif that is forecast to take longer.",
)
@options.random_seed
@options.graph_input
def suggest(as_json: bool, motif: tuple[str, ...], **keywords: Any) -> None:
    """Rank motifs by how well they split the graph, and how much of it they cover."""
    from motifcut.api.suggest import suggest

    with working(keywords):
        found = suggest(motif=motif or None, **keywords)
    if as_json:
        print_json(found.to_dict())
        return
    if found.ranking:
        print_table([_row(ranked) for ranked in found.ranking])
        click.echo()
    skipped = {f"skipped {name}": reason for name, reason in found.skipped.items()}
    print_facts({**skipped, "suggested": found.motif or "none", "took": cost(found)})


def _row(ranked: Any) -> dict[str, Any]:
    has_cut = ranked.conductance is not None
    return {
        "motif": ranked.motif,
        "score": f"{ranked.score:.3f}",
        "instances": ranked.instances,
        "largest component": f"{ranked.largest_component:.1%}",
        "coverage": f"{ranked.coverage:.1%}",
        "conductance": f"{ranked.conductance:.3g}" if has_cut else "no balanced cut",
        "by chance": f"{ranked.chance:.3g}" if has_cut else "-",
        "smaller side": ranked.size if has_cut else "-",
    }
