from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import cost, print_facts, print_json, print_table, working
from motifcut.cli.seeds import score_on


@click.command()
@options.motif
@click.option("--top", type=int, metavar="N", help="Start from the best N local minima [all].")
@click.option("--all-nodes", is_flag=True, help="Add a curve from every node.")
@click.option("--samples", type=int, metavar="N", help="Add a curve from N random nodes.")
@score_on
@click.option("--plot", metavar="FILE", help="Draw the curves.")
@options.random_seed
@options.graph_input
def profile(as_json: bool, plot: str | None, **keywords: Any) -> None:
    """Find the least conductance at each size: the network community profile."""
    from motifcut.api.community_profile import profile

    with working(keywords):
        found = profile(**keywords)
    if plot:
        found.plot(plot)
    if as_json:
        print_json(found.to_dict())
        return
    if rows := _by_doubling_size(found.curves):
        print_table(rows)
    tried = ", ".join(f"{name} {curve.tried:,}" for name, curve in found.curves.items())
    print_facts({"motif": found.motif, "nodes tried": tried, "took": cost(found)})


def _by_doubling_size(curves: Any) -> list[dict[str, Any]]:
    """Each curve's best set among the sizes 1, 2 to 3, 4 to 7, and so on."""
    best: dict[int, dict[str, list[tuple[float, int, str]]]] = {}
    for name, curve in curves.items():
        for value, size, seed in zip(
            curve.conductances, curve.sizes, curve.names or curve.seeds, strict=True
        ):
            low = 2 ** (size.bit_length() - 1)
            best.setdefault(low, {}).setdefault(name, []).append((value, size, str(seed)))
    return [
        {"sizes": f"{low:,} to {2 * low - 1:,}" if low > 1 else "1"}
        | {
            name: "{:.4g} (size {:,}, seed {})".format(*min(row[name])) if name in row else "-"
            for name in curves
        }
        for low, row in sorted(best.items())
    ]
