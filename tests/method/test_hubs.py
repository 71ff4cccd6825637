"""A hub's wedges join all pairs of its neighbours: W would have 10¹⁰ entries here."""

import numpy as np
import pytest

import motifcut

LEAVES = np.arange(1, 100_001)
WINDMILL = np.vstack([np.column_stack([0 * LEAVES, LEAVES]), LEAVES.reshape(-1, 2)])


@pytest.mark.parametrize("method", ["psmc", "hsc", "best", "mappr"])
def test_a_method_is_refused_by_a_forecast_with_a_remedy(method):
    seed = {"seed_node": 1} if method == "mappr" else {}
    with pytest.raises(motifcut.LimitError, match=r"would.*weights_on='edges'"):
        motifcut.run(method, WINDMILL, "wedge", memory_limit="500M", **seed)
