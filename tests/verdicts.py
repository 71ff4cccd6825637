"""What the tests of each paper's rules share."""

import pandas as pd

from motifcut.study.engine.claims import PARTLY, REPRODUCED, Claim, verdict

HOLDS = (REPRODUCED, PARTLY)


def claims_of(module):
    """Every claim in a paper's claims.py."""
    lists = (value for value in vars(module).values() if isinstance(value, list | tuple))
    return [claim for listed in lists for claim in listed if isinstance(claim, Claim)]


def frame_of(rows):
    """As an exhibit's step builds it. Rows are finished unless they say otherwise."""
    return pd.DataFrame([{"status": "done", "message": ""} | row for row in rows], dtype=object)


def assert_judges(claim, published, failing):
    """The rule passes the paper's numbers, fails the others, and cannot judge what was not run.

    `published` includes rows on which each trivial rival fails.
    """
    published, failing = frame_of(published), frame_of(failing)
    if claim.not_comparable:
        assert verdict(claim, published)["verdict"] == "not comparable"
        assert verdict(claim, published)["ours"] != verdict(claim, failing)["ours"]
    else:
        assert verdict(claim, published)["verdict"] in HOLDS
        failed = "inconclusive" if claim.departure else "contradicted"
        assert verdict(claim, failing)["verdict"] == failed
    assert verdict(claim, published)["graphs_run"]
    assert verdict(claim, published.assign(status="time limit"))["verdict"] == "not run"


def assert_controls(claim, rival_fails, rival_passes):
    """The method passes on both sets of rows. That counts only where no trivial rival does."""
    assert verdict(claim, frame_of(rival_fails))["verdict"] in HOLDS
    found = verdict(claim, frame_of(rival_passes))
    assert found["verdict"] == "inconclusive"
    assert "The rule is also passed by" in found["reason"]
