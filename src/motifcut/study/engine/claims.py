"""What a paper claims, and the verdict that an exhibit's numbers give it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict

from motifcut.study.engine.records import DONE, NOT_RUN, Row

REPRODUCED, CONTRADICTED = "reproduced", "contradicted"
#: It holds on the graphs that were run, and the paper makes it about more.
PARTLY = "partly reproduced"
INCONCLUSIVE, NOT_COMPARABLE = "inconclusive", "not comparable"
VERDICTS = (REPRODUCED, PARTLY, CONTRADICTED, INCONCLUSIVE, NOT_COMPARABLE, NOT_RUN)

# The kinds of claim. Every claim names its own.
#: A result equals the printed one.
VALUE = "value"
#: A method or a motif is close to another, better than another, or good. It needs a `Control`,
#: unless it is `not_comparable`.
COMPARISON = "comparison"
#: A trend, a bound or a fact about a graph, which says of no method that it does well.
PROPERTY = "property"
#: A dataset has the printed numbers of nodes, edges or instances. The headline leaves these out.
SIZE = "dataset size"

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
#: Takes an exhibit's DataFrame and gives one sentence for the report's opening. See `Exhibit`.
Summary = Callable[[Any], str | None]


@dataclass(frozen=True)
class Control:
    """A trivial rival, which must not pass a claim's rule: no motif, one part, or a random set.

    `Control("one part", judge)`: `judge` is the claim's own rule with the rival in the method's
    place. It sees all rows of the graphs on which the claim was judged, whatever `Claim.rows` says.
    If it holds, or lacks numbers on one of those graphs, a claim that holds is inconclusive.

    `Control("edges")`: the rule already asks for a clear lead over this rival, which cannot lead
    itself. A rule that a tie would pass needs a `judge`.
    """

    #: As it reads in "The rule is also passed by ...".
    rival: str
    judge: Judge | None = None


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
    #: VALUE, COMPARISON, PROPERTY or SIZE.
    kind: str = field(kw_only=True)
    controls: Sequence[Control] = field(default=(), kw_only=True)

    def __post_init__(self) -> None:
        if self.kind == COMPARISON and not (self.controls or self.not_comparable):
            raise ValueError(f"a comparison needs a control: {self.text}")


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
    kind: str
    #: What each trivial rival gets by the same rule.
    control: str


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


def _controlled(control: Control, frame: Any, column: str, run: list[str]) -> tuple[str, str]:
    """What the rival gets, and why that leaves the claim open, if it does."""
    rival, judge = control.rival, control.judge
    if judge is None:
        return f"The rule asks for a lead over {rival}.", ""
    missing = [title for title in run if not _found(judge, frame[frame[column] == title])]
    found = _found(judge, frame[frame[column].isin(run)])
    if missing or not found:
        doubt = f"The control, {rival}, has no numbers" + f" on {', '.join(missing)}" * bool(
            missing
        )
        return f"{doubt}.", f"{doubt}."
    if found.holds:
        doubt = f"The rule is also passed by {rival}: {found.ours}."
        return doubt, doubt
    return f"The rule is not passed by {rival}: {found.ours}.", ""


def _row(
    claim: Claim, ours: str, run: list[str], outcome: str, reasons: list[str], control: str = ""
) -> Verdict:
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
        "kind": claim.kind,
        "control": control,
    }


def verdict(claim: Claim, frame: Any, titles: Mapping[str, str] | None = None) -> Verdict:
    """`titles` has the graphs that rows name by another title."""
    every_row, frame = frame, _compared(claim, frame)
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
    judged = [shown[graph] for graph in run]
    controls = [
        _controlled(one, every_row, claim.column, judged) for one in claim.controls if found
    ]
    if not found:
        outcome, reasons = NOT_RUN, [_gaps(claim, rows, run)]
    elif claim.not_comparable:
        outcome, reasons = NOT_COMPARABLE, [claim.not_comparable, found.reason]
    else:
        decided = {True: REPRODUCED, False: INCONCLUSIVE if claim.departure else CONTRADICTED}
        doubts = [doubt for _, doubt in controls if doubt and found.holds]
        is_open = found.holds is None or broken or doubts
        outcome = INCONCLUSIVE if is_open else decided[bool(found.holds)]
        reasons = [*doubts, found.reason, claim.departure]
        reasons += [f"Some jobs did not finish: {'; '.join(broken)}."] * bool(broken)
    if outcome == REPRODUCED and len(run) < len(claim.graphs):
        outcome = PARTLY
        reasons.insert(0, f"It was judged on {len(run)} of {len(claim.graphs)} graphs.")
    if claim.guess and outcome not in (REPRODUCED, PARTLY, NOT_RUN):
        reasons.append(f"A guess: {claim.guess}")
    control = " ".join(text for text, _ in controls)
    return _row(claim, found.ours if found else "", run, outcome, reasons, control)


def not_asked(claim: Claim) -> Verdict:
    return _row(claim, "", [], NOT_RUN, ["The config asks for none of its jobs."])


def summarised(summaries: Sequence[Summary], frame: Any) -> list[str]:
    """The sentences for which an exhibit has the numbers."""
    if not summaries or not (frame["status"] == DONE).any():
        return []
    return [sentence for summary in summaries if (sentence := summary(frame))]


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
