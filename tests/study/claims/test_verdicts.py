"""How controls, and the graphs that were run, turn what a rule finds into a verdict."""

from dataclasses import replace

import pytest
from helpers import plan_of
from verdicts import assert_controls, frame_of

from motifcut.study.engine.claims import (
    COMPARISON,
    PROPERTY,
    SIZE,
    VALUE,
    Claim,
    Control,
    Finding,
    summarised,
    verdict,
)
from motifcut.study.papers.judging import by_sign, finished, in_place_of, listed


def scores_well(frame):
    scores = finished(frame, "score", method="new")["score"]
    return Finding(f"at least {scores.min()}", bool(scores.min() > 0.5)) if len(scores) else None


GOOD = Claim(
    "The new method scores well.",
    "Table 1",
    "0.9",
    ("a", "b"),
    "above 0.5",
    scores_well,
    rows={"method": ["new"]},
    kind=COMPARISON,
    controls=[Control("one part", in_place_of("new", "whole", scores_well))],
)


def rows(graphs="ab", **scores):
    return [
        {"dataset": graph, "method": method, "score": score}
        for graph in graphs
        for method, score in scores.items()
    ]


def test_a_claim_counts_only_if_the_rival_fails():
    assert_controls(GOOD, rows(new=0.9, whole=0.1), rows(new=0.9, whole=0.8))
    assert "one part: at least 0.8" in verdict(GOOD, frame_of(rows(new=0.9, whole=0.8)))["reason"]
    found = verdict(GOOD, frame_of(rows(new=0.9, whole=0.1)))
    assert found["verdict"] == "reproduced"
    assert found["control"] == "The rule is not passed by one part: at least 0.1."


@pytest.mark.parametrize("graphs", ["", "a"])
def test_a_rival_needs_numbers_on_every_graph_that_was_judged(graphs):
    found = verdict(GOOD, frame_of(rows(new=0.9) + rows(graphs, whole=0.1)))
    assert found["verdict"] == "inconclusive"
    assert "one part, has no numbers on" in found["reason"]


def test_a_rival_cannot_fail_on_a_graph_that_the_method_was_spared():
    frame = frame_of(rows("a", new=0.9, whole=0.8) + rows("b", whole=0.1))
    assert verdict(GOOD, frame)["verdict"] == "inconclusive"


def test_a_control_does_not_excuse_a_failure():
    assert verdict(GOOD, frame_of(rows(new=0.2, whole=0.8)))["verdict"] == "contradicted"


def test_a_claim_judged_on_some_of_its_graphs_is_partly_reproduced():
    found = verdict(GOOD, frame_of(rows("a", new=0.9, whole=0.1)))
    assert found["verdict"] == "partly reproduced"
    assert "1 of 2 graphs" in found["reason"]


def test_a_comparison_cannot_be_written_without_a_control():
    with pytest.raises(ValueError, match="needs a control"):
        replace(GOOD, controls=())


@pytest.mark.parametrize("paper", ["psmc", "mappr", "lmchgp", "smgp", "mogc"])
def test_each_paper_has_its_kinds_of_claim_and_a_finding(paper):
    exhibits = plan_of({"studies": [paper]}).declared.values()
    claims = [claim for one in exhibits for claim in one.claims if isinstance(claim, Claim)]
    assert {SIZE, COMPARISON} <= {one.kind for one in claims} <= {SIZE, COMPARISON, VALUE, PROPERTY}
    assert all(one.controls or one.not_comparable for one in claims if one.kind == COMPARISON)
    assert any(one.findings for one in exhibits)


def test_a_finding_follows_its_numbers_and_is_left_out_without_them():
    def summary(frame):
        scores = finished(frame, "score", method="new")
        if scores.empty:
            return None
        side = by_sign(scores["score"].mean() - 0.5, 0.1, "above", "below", "near")
        return f"{side} half on {listed(scores['dataset'])}"

    for score, side in ((0.9, "above"), (0.1, "below"), (0.55, "near")):
        assert summarised([summary], frame_of(rows(new=score))) == [f"{side} half on a and b"]
    assert summarised([summary], frame_of(rows(whole=1))) == []
    assert summarised([summary], frame_of(rows(new=1)).assign(status="failed")) == []
