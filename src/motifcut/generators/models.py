"""The models and their parameters. Nothing heavy is imported, so that `--help` answers at once."""

from dataclasses import dataclass

from motifcut.runtime.options import Option


@dataclass(frozen=True)
class Model:
    """`generators/{module}.py` has a function with the model's name."""

    name: str
    module: str
    summary: str
    options: tuple[Option, ...]
    has_truth: bool = False
    #: Its function takes the random seed itself, where the others take our stream from that seed.
    takes_seed: bool = False


_MIXING = Option("mixing", float, 0.3, "The share of edges between communities.", low=0, high=1)
_EDGES_PER_NODE = Option("edges_per_node", int, 5, "Edges that each new node brings.", low=1)


def _degree(default: float) -> Option:
    return Option("average_degree", float, default, "The mean number of neighbours.", above=0)


MODELS = {
    model.name: model
    for model in (
        Model(
            "lfr",
            "lfr",
            "Communities and degrees with power-law sizes (Lancichinetti and others).",
            (
                _MIXING,
                _degree(20),
                Option("max_degree", int, None, "The largest degree [2.5 × the average].", low=1),
                Option("degree_exponent", float, 2, "Of the degrees' power law.", low=0, high=10),
                Option("size_exponent", float, 1, "Of the sizes' power law.", low=0, high=10),
                Option("min_community", int, None, "The smallest size [average degree].", low=2),
                Option("max_community", int, None, "The largest size [largest degree].", low=2),
                Option("overlapping_nodes", int, 0, "Nodes in several communities.", low=0),
                Option("memberships", int, 2, "Communities of each such node.", low=2),
            ),
            has_truth=True,
        ),
        Model(
            "plc",
            "growth",
            "Preferential attachment that closes triangles (Holme and Kim).",
            (
                _EDGES_PER_NODE,
                Option(
                    "triangle_probability", float, 0.5, "That an edge closes one.", low=0, high=1
                ),
            ),
        ),
        Model(
            "er", "blocks", "Each pair joined by the same chance (Erdős and Rényi).", (_degree(10),)
        ),
        Model("ba", "growth", "Preferential attachment (Barabási and Albert).", (_EDGES_PER_NODE,)),
        Model(
            "planted",
            "blocks",
            "Equal communities, with one chance of an edge inside and one between.",
            (
                _MIXING,
                Option("communities", int, None, "How many [one for each 50 nodes].", low=2),
                Option(
                    "average_degree", float, None, "The mean number of neighbours [20].", above=0
                ),
                Option(
                    "inside_probability", float, None, "In place of the degree.", above=0, high=1
                ),
            ),
            has_truth=True,
        ),
        Model(
            "delaunay",
            "geometric",
            "The Delaunay triangulation of random points in a square.",
            (),
            takes_seed=True,
        ),
        Model(
            "rgg",
            "geometric",
            "Random points in a square, each joined to those near it.",
            (),
            takes_seed=True,
        ),
    )
}
