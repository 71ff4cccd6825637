from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_facts, print_json, working

_FIRST = ("nodes", "hyperedges", "pins", "largest_hyperedge")
_FOR_HYPERGRAPHS = {
    "self_loops_dropped": "small_hyperedges_dropped",
    "duplicates_dropped": "repeated_members_dropped",
}


@click.command()
@options.graph_input
def info(as_json: bool, **keywords: Any) -> None:
    """Show a graph's size and how its file was read."""
    from motifcut.api.graphs import info

    with working(keywords):
        facts = info(**keywords).to_dict()
    if "hyperedges" in facts and not as_json:
        facts = {key: facts[key] for key in _FIRST} | {
            _FOR_HYPERGRAPHS.get(key, key): fact
            for key, fact in facts.items()
            if fact is not None and key != "directed"
        }
    (print_json if as_json else print_facts)(facts)
