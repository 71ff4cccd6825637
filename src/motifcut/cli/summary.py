"""A result, for people to read."""

import math
from typing import Any

import click

from motifcut.cli.screen import cost, print_facts, print_json, print_table, shown
from motifcut.graph.names import shown_seeds
from motifcut.results.tables import block_table, class_table, coverage, first_nodes

_MOST_NODES, _MOST_ROWS = 30, 25


def print_result(result: Any, as_json: bool) -> None:
    if as_json:
        print_json(result.to_dict())
        return
    facts = {"method": result._heading}
    if len(result.clusters) == 1:
        facts |= _cluster_facts(result.clusters[0], result.total_volume)
    else:
        listed = result.clusters[:_MOST_ROWS]
        is_matched = any(cluster.matched_class for cluster in listed)
        print_table([_cluster_row(*pair, is_matched) for pair in enumerate(listed)])
        more = "; --json or -o gives all" if len(result.clusters) > _MOST_ROWS else ""
        facts["clusters"] = f"{len(result.clusters):,}{more}"
    if result.clusters[0].classes is not None:
        click.echo("\n" * (len(result.clusters) > 1), nl=False)
        print_table(class_table(result.clusters[:_MOST_ROWS]))
        click.echo()
    if "blocks" in result.details:
        click.echo("\n" * (result.clusters[0].classes is None), nl=False)
        print_table(block_table(result))
        click.echo()
    if "goal" in result.details:
        facts["goal"] = result.details["goal"]
    if result.kind == "cover":
        facts["covered"] = coverage(result)
    if result.lower_bound is not None:
        facts["lower bound"] = result.lower_bound
    if result.optimal is not None:
        facts["optimal"] = _optimality(result)
    if levels := result.levels or (len(result.clusters) == 1 and result.clusters[0].levels):
        counts = ", ".join(f"{len(level):,}" for level in levels)
        facts["levels"] = f"{counts} {'parts' if result.levels else 'nodes'}"
    print_facts({**facts, **(result.scores or {}), "took": cost(result)})


def _optimality(result: Any) -> str:
    asked = result.provenance["parameters"]
    sized = asked["min_size"] or asked["max_size"]
    if result.optimal:
        return f"yes: no set {'of these sizes ' * bool(sized)}has a lower conductance"
    if sized or not result.lower_bound:
        return "not proved" + "; the bound is for sets of any size" * bool(sized)
    gap = math.ceil(100 * result.conductance / result.lower_bound) / 100
    return f"not proved; the conductance is at most {gap:g} times the optimum"


def _cluster_facts(cluster: Any, total_volume: float) -> dict[str, Any]:
    more = f" (--json or -o gives all {cluster.size:,})" * (cluster.size > _MOST_NODES)
    return {
        **shown_seeds(cluster, _MOST_NODES),
        "conductance": cluster.conductance,
        "cut": cluster.cut,
        "volume": f"{shown(cluster.volume)} of {shown(total_volume)}",
        "size": cluster.size,
        "nodes": first_nodes(cluster, _MOST_NODES) + more,
        **({"class": cluster.matched_class} if cluster.matched_class else {}),
    }


def _cluster_row(place: int, cluster: Any, is_matched: bool) -> dict[str, Any]:
    name: dict[str, Any] = shown_seeds(cluster) or {"cluster": place}
    nodes = first_nodes(cluster, 5)
    matched = {"class": cluster.matched_class or "-"} if is_matched else {}
    return name | {
        "size": cluster.size,
        "conductance": cluster.conductance,
        **matched,
        "nodes": nodes,
    }
