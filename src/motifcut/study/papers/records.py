"""What the papers' own tasks add to a record."""

from typing import Any, NotRequired, TypedDict

from motifcut.study.engine.records import Record, Row


class PsmcRecord(Record, total=False):
    degeneracy: int


class MapprRecord(Record, total=False):
    communities: str
    #: For F1, precision and recall, each community's own.
    by_community: dict[str, list[float]]
    sweep: list[float]
    facts: Row
    best: dict[str, Row]
    test: Row
    #: Each curve's sizes and conductances.
    curves: dict[str, Any]


class MogcRecord(Record, total=False):
    #: Their number, or each node's class.
    classes: Any
    component_nodes: int
    component_edges: int
    shares: dict[str, list[float]]


class SamplerRun(TypedDict):
    """Each round's score and time so far, and the round at which SMGP+ would stop."""

    method: str
    scores: list[float]
    times: NotRequired[list[float]]
    stop: NotRequired[int]


class Contest(TypedDict):
    """EMGP with one kernel and k, against the samplers' runs or an extra method."""

    kernel: str
    k: int
    as_published: bool
    kernel_seconds: float
    score: float
    runs: list[SamplerRun]
    #: The scores of trivial rivals, by name.
    controls: NotRequired[dict[str, float]]
    chosen: NotRequired[Row]
    extra: NotRequired[Row]


class SmgpRecord(Record, total=False):
    weights_seconds: float
    contests: list[Contest]
