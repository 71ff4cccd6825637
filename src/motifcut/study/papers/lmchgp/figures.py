"""The LMCHGP paper's figures."""

from collections.abc import Callable, Mapping

import pandas as pd
from matplotlib.figure import Figure

from motifcut.study.display.panels import grid
from motifcut.study.display.seeds import per_seed, performance_profile, size_scatter
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Record, Row
from motifcut.study.papers import Settings
from motifcut.study.papers.lmchgp import claims, jobs

_PROFILE = "Performance profile over all graphs that were run (see Table 2), on seeds in a triangle"


def _profiles(views: Mapping[str, str], label: str) -> Callable[[pd.DataFrame], Figure]:
    """A performance profile of each column in `views`, which gives its panel's title."""

    def draw(frame: pd.DataFrame) -> Figure:
        both = pd.concat([frame.assign(view=view, column=column) for column, view in views.items()])
        return grid(
            both,
            ["view"],
            lambda axes, rows: performance_profile(axes, rows, rows["column"].iloc[0], label),
        )

    return draw


def _quality_rows(record: Record) -> list[Row]:
    return [
        {key: row[key] for key in ("seed", "size", "conductance", "connected_conductance")}
        for row in per_seed(record)
    ]


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit:
    views = {"conductance": "the whole cluster", "connected_conductance": "the seed's piece only"}
    return Exhibit(
        "figure-4",
        f"{_PROFILE}: conductance. {jobs.protocol(settings)}",
        jobs.compared_methods(settings, graphs),
        _quality_rows,
        draw=_profiles(views, "conductance"),
        claims=claims.FIGURE_4,
    )


def _timed_rows(record: Record) -> list[Row]:
    pays = record["provenance"]["parameters"]["method"] == "mappr"
    return [
        {
            "seed": row["seed"],
            "seconds": row["seconds"],
            "charged_seconds": row["seconds"] + pays * row["weights_seconds"],
        }
        for row in per_seed(record)
    ]


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit:
    views = {"charged_seconds": "MAPPR pays for all weights", "seconds": "weights made once"}
    return Exhibit(
        "figure-5",
        f"{_PROFILE}: time. The left panel charges each MAPPR query for the whole graph's "
        f"weights, as the paper does. {jobs.protocol(settings)}",
        jobs.compared_methods(settings, graphs),
        _timed_rows,
        draw=_profiles(views, "time"),
        claims=claims.FIGURE_5,
    )


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-6",
        "Conductance against size, a point a seed. The paper shows com-orkut. "
        f"{jobs.protocol(settings)}",
        jobs.compared_methods(settings, graphs),
        _quality_rows,
        draw=lambda frame: grid(frame, ["dataset"], size_scatter),
    )


FIGURES = (figure_4, figure_5, figure_6)
