"""A cluster's nodes as people know them: by their names, or else by their ids."""

from typing import Any


def shown_nodes(cluster: Any) -> tuple[Any, ...]:
    return cluster.names or cluster.nodes


def shown_seed(cluster: Any) -> str:
    if cluster.names and cluster.seed in cluster.nodes:
        return cluster.names[cluster.nodes.index(cluster.seed)]
    return str(cluster.seed)
