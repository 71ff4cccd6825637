"""The LMCHGP paper's figures."""

import math
from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from motifcut.study.display.panels import grid
from motifcut.study.display.seeds import per_seed, performance_profile, size_scatter
from motifcut.study.engine.claims import STAND_IN
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import DONE, NOT_RUN, Record, Row
from motifcut.study.papers.lmchgp import claims, findings, jobs
from motifcut.study.papers.lmchgp.jobs import Settings
from motifcut.study.papers.lmchgp.rows import scored_as_published

_PROFILE = "Performance profiles over the graphs that were run (see Table 2)"
_QUALITY = ("seed", "size", "conductance", "connected_conductance")


def _profile(axes: Any, rows: pd.DataFrame, label: str) -> None:
    """An extra method that broke off on a graph loses its seeds there, and the others keep them."""
    is_done = rows["status"] == DONE
    lost = rows.loc[~is_done & ~rows["method"].isin(jobs.METHODS), ["dataset", "method"]]
    seeds = rows.loc[is_done, ["dataset", "seed"]].drop_duplicates()
    if len(lost):
        rows = pd.concat([rows, lost.merge(seeds).assign(status=DONE, value=math.inf)])
    performance_profile(axes, rows, "value", label)


def _profiles(views: Mapping[str, pd.DataFrame], label: str) -> Figure:
    """A performance profile of each view's `value`. Stand-ins get a row of their own."""
    rows = pd.concat([part.assign(view=view) for view, part in views.items()], ignore_index=True)
    if (rows["status"] == DONE).any():
        rows = rows[rows["status"] != NOT_RUN]
    stands_in = rows["dataset"].str.endswith(STAND_IN).astype(bool)
    names = rows.loc[~stands_in, "dataset"].unique()
    own = names[0] if len(names) == 1 else "the paper's graphs"
    rows = rows.assign(group=stands_in.map({True: "stand-ins", False: own}))
    return grid(
        pd.concat([rows[~stands_in], rows[stands_in]]),
        ["group", "view"],
        lambda axes, part: _profile(axes, part, label),
        len(views),
        value="value",
    )


def _quality_profiles(frame: pd.DataFrame) -> Figure:
    frame = frame[~frame["method"].isin(jobs.CONTROLS)].assign(value=frame.get("conductance"))
    in_triangle = frame[frame["in_triangle"].ne(False)] if "in_triangle" in frame else frame
    compared = in_triangle[in_triangle["method"] != "social"]
    views = {
        "all seeds": frame[frame["method"] != "social"],
        "seeds in a triangle": compared,
        "the seed's piece": compared.assign(value=compared.get("connected_conductance")),
        "seeds in a triangle, with SOCIAL": in_triangle,
    }
    return _profiles(views, "conductance")


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit[Record](
        "figure-4",
        f"{_PROFILE}: conductance. First, the paper's protocol, in which MAPPR scores 1 on a seed "
        "in no triangle. Second, without those seeds. Third, also scoring only the piece that "
        "triangles join to the seed. The last repeats the second with SOCIAL, the authors' later "
        "method, which the paper does not have: the clusters of LMCHGP and MAPPR are the same, but "
        "their curves fall wherever SOCIAL sets a new best. The TSV also has Table 2's controls. "
        f"{jobs.protocol(settings)}",
        [
            *jobs.compared_methods(settings, graphs),
            *jobs.lone_seeds(settings, graphs, "lmchgp"),
            *jobs.controls(settings, graphs),
        ],
        lambda record: [
            {key: row[key] for key in (*_QUALITY, "in_triangle")}
            for row in scored_as_published(record)
        ],
        draw=_quality_profiles,
        combine=lambda frame: frame[(frame["status"] == DONE) | ~frame.duplicated()],
        claims=claims.FIGURE_4,
        is_main=True,
        findings=[findings.lead_from_lone_seeds, findings.lead_in_the_seeds_piece],
    )


def _timed_rows(record: Record) -> list[Row]:
    pays = record["provenance"]["parameters"]["method"] not in ("lmchgp", "social")
    return [
        {
            "seed": row["seed"],
            "seconds": row["seconds"],
            "charged_seconds": row["seconds"] + pays * row["weights_seconds"],
        }
        for row in per_seed(record)
    ]


def _time_profiles(frame: pd.DataFrame) -> Figure:
    views = {"MAPPR pays for weights": "charged_seconds", "weights made once": "seconds"}
    return _profiles(
        {view: frame.assign(value=frame.get(column)) for view, column in views.items()}, "time"
    )


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit(
        "figure-5",
        f"{_PROFILE}: time with {{threads}}, on seeds in a triangle. On the left each MAPPR "
        f"query is charged for the whole graph's weights, as in the paper. "
        f"{jobs.protocol(settings)}",
        jobs.compared_methods(settings, graphs),
        _timed_rows,
        draw=_time_profiles,
        claims=claims.FIGURE_5,
    )


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit[Record](
        "figure-6",
        "Conductance against size, a point for each seed in a triangle. The paper shows com-orkut. "
        f"{jobs.protocol(settings)}",
        jobs.compared_methods(settings, graphs),
        lambda record: [{key: row[key] for key in _QUALITY} for row in per_seed(record)],
        draw=lambda frame: grid(frame, ["dataset"], size_scatter, value="conductance"),
    )


FIGURES = (figure_4, figure_5, figure_6)
