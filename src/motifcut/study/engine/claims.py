"""What a paper claims, and the verdict that an exhibit's numbers give it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from motifcut.study.engine.records import DONE, NOT_RUN, Row

REPRODUCED, CONTRADICTED = "reproduced", "contradicted"
INCONCLUSIVE, NOT_COMPARABLE = "inconclusive", "not comparable"
VERDICTS = (REPRODUCED, CONTRADICTED, INCONCLUSIVE, NOT_COMPARABLE, NOT_RUN)
#: Ends the title of a graph that is run in place of one of the paper's.
STAND_IN = " (stand-in)"
#: The reason that goes with any claim about time or memory.
THEIR_IMPLEMENTATION = "It is a claim about the authors' implementation, and we run our own."


@dataclass(frozen=True)
class Finding:
    """What a rule finds in our numbers."""

    ours: str
    #: None if the numbers do not decide: a tie, or a gap within noise. False needs a clear gap.
    holds: bool | None = None
    #: Only what these very numbers show.
    reason: str = ""


#: Takes an exhibit's DataFrame, or some graphs' rows of it. None if it lacks the numbers it needs.
Judge = Callable[[Any], Finding | None]


@dataclass(frozen=True)
class Claim:
    """Something that a paper says. Its rule sees only the rows of the paper's own graphs."""

    text: str
    #: Its place in the paper.
    where: str
    published: str
    #: The datasets on which the paper makes it.
    graphs: tuple[str, ...]
    rule: str
    judge: Judge
    #: Where our protocol is inferred, or is not the paper's. Such a claim cannot be contradicted.
    departure: str = ""
    #: Why our numbers cannot be held against the paper's at all. They are still shown.
    not_comparable: str = ""
    #: An untested explanation, shown as a guess if the claim is not reproduced.
    guess: str = ""
    #: The rows that its rule compares, by column, if not all. Only their failures make it unsure.
    rows: Mapping[str, Sequence[Any]] = field(default_factory=dict)
    #: The column that names each row's graph.
    column: str = "dataset"


@dataclass(frozen=True)
class Observation:
    """A question or an aim of our own. Its rule sees every row, and it gets no verdict."""

    text: str
    judge: Judge


class Verdict(TypedDict):
    """A row of the table of claims."""

    where: str
    claim: str
    published: str
    ours: str
    graphs_run: list[str]
    graphs_in_paper: list[str]
    verdict: str
    reason: str
    rule: str


def _found(judge: Judge, rows: Any) -> Finding | None:
    return judge(rows) if (rows["status"] == DONE).any() else None


def _compared(claim: Claim, frame: Any) -> Any:
    """The rows that a claim is judged on. One that lacks a compared value is unfinished."""
    for column, values in claim.rows.items():
        if column in frame:
            frame = frame[frame[column].isin(values) | frame[column].isna()]
    return frame


def _gaps(claim: Claim, rows: Mapping[str, Any], run: list[str]) -> str:
    """Which of the paper's graphs lack numbers, and why."""
    causes: dict[str, list[str]] = {}
    for graph in claim.graphs:
        left = [
            status for status in rows[graph]["status"].unique() if status not in (DONE, "quoted")
        ]
        if rows[graph].empty:
            left = ["not in this run"]
        elif graph not in run and not left:
            left = ["no value for the rule"]
        for status in left:
            cause = "dataset not at hand" if status == NOT_RUN else status
            causes.setdefault(cause, []).append(graph)
    return " ".join(f"{cause.capitalize()}: {', '.join(names)}." for cause, names in causes.items())


def _row(claim: Claim, ours: str, run: list[str], outcome: str, reasons: list[str]) -> Verdict:
    return {
        "where": claim.where,
        "claim": claim.text,
        "published": claim.published,
        "ours": ours,
        "graphs_run": run,
        "graphs_in_paper": list(claim.graphs),
        "verdict": outcome,
        "reason": " ".join(filter(None, reasons)),
        "rule": claim.rule,
    }


def verdict(claim: Claim, frame: Any, titles: Mapping[str, str] | None = None) -> Verdict:
    """`titles` has the graphs that rows name by another title."""
    frame = _compared(claim, frame)
    shown = {graph: (titles or {}).get(graph, graph) for graph in claim.graphs}
    rows = {graph: frame[frame[claim.column] == title] for graph, title in shown.items()}
    theirs = frame[frame[claim.column].isin(shown.values())]
    found = _found(claim.judge, theirs)
    run = [graph for graph in claim.graphs if found and _found(claim.judge, rows[graph])]
    # A job that broke off on a graph that was judged could have turned a comparison either way.
    broken = sorted(
        {
            f"{status} on {graph}"
            for graph in run
            for status in rows[graph]["status"]
            if status == "failed" or status.endswith(" limit")
        }
    )
    if not found:
        outcome, reasons = NOT_RUN, [_gaps(claim, rows, run)]
    elif claim.not_comparable:
        outcome, reasons = NOT_COMPARABLE, [claim.not_comparable, found.reason]
    else:
        decided = {True: REPRODUCED, False: INCONCLUSIVE if claim.departure else CONTRADICTED}
        is_open = found.holds is None or broken
        outcome = INCONCLUSIVE if is_open else decided[bool(found.holds)]
        reasons = [found.reason, claim.departure]
        reasons += [f"Some jobs did not finish: {'; '.join(broken)}."] * bool(broken)
    if claim.guess and outcome not in (REPRODUCED, NOT_RUN):
        reasons.append(f"A guess: {claim.guess}")
    return _row(claim, found.ours if found else "", run, outcome, reasons)


def not_asked(claim: Claim) -> Verdict:
    return _row(claim, "", [], NOT_RUN, ["The config asks for none of its jobs."])


def observed(asked: Claim | Observation, frame: Any) -> Row | None:
    """A row without a verdict: an observation, or a claim's rule on the stand-in graphs."""
    text = asked.text
    if isinstance(asked, Claim):
        frame = _compared(asked, frame)
        frame = frame[frame[asked.column].astype(str).str.endswith(STAND_IN)]
        text = f"On stand-ins: {text}"
    found = _found(asked.judge, frame)
    if not found:
        return None
    column = getattr(asked, "column", "dataset")
    names = frame.loc[frame["status"] == DONE, column].unique() if column in frame else ()
    graphs = [str(name).removesuffix(STAND_IN) for name in names]
    return {"question": text, "ours": found.ours, "graphs": graphs}
