"""SOCIAL: shrink balls around the seed by minimum cuts.

For a ball with cut c and volume V, a minimum cut finds the subset S of least V·cut(S) − c·vol(S).
That is repeated while the conductance falls.

Chhabra, Faraj and Schulz, "Faster Local Motif Clustering via Maximum Flows", 2023.
"""

from motifcut.cuts.query import Query
from motifcut.method.found import Found
from motifcut.solvers.ball import balls, flow_model, parse_depths
from motifcut.solvers.flows.mqi import shrinking


def social(query: Query, *, depths: str = "1,2,3") -> Found:
    """Shrink each ball around the seed by minimum cuts, and keep the best set seen."""
    models = [flow_model(query.index, ball) for ball in balls(query, parse_depths(depths))]
    return Found(query.best([nodes for model in models for nodes in shrinking(model, query.seeds)]))
