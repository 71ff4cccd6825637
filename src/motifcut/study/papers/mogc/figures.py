"""The MOGC paper's figures."""

from dataclasses import replace
from typing import Any

import pandas as pd
from matplotlib import ticker

from motifcut.motif.notation import parse_single
from motifcut.plots.motif import draw_motif
from motifcut.plots.style import GREY, series_style
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import grid, numeric
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.papers.mogc import claims, jobs
from motifcut.study.papers.mogc.jobs import Settings
from motifcut.study.papers.records import MogcRecord

_LAYERS = "with edges, triangles and wedges"
#: The length of the axis in the paper's Figure 7.
_NMI_SPAN = 0.01


def _shapes(frame: pd.DataFrame) -> Any:
    frame = frame.assign(shape=frame.get("motif", frame["dataset"]).fillna(frame["dataset"]))
    return grid(
        frame,
        ["shape"],
        lambda axes, rows: draw_motif(axes, parse_single(rows["motif"].iloc[0])),
        5,
    )


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit[MogcRecord](
        "figure-4",
        "The top motifs of 4 and 5 nodes that Table 5 names.",
        jobs.descriptions(settings, graphs),
        lambda record: [{"motif": name} for name in record["motifs"][1:]],
        draw=_shapes,
    )


def _bars(axes: Any, rows: pd.DataFrame, column: str) -> None:
    nodes, colour = numeric(rows["node"]), series_style(rows["layer"].iloc[0])["color"]
    axes.bar(nodes, numeric(rows[column]), width=1, color=colour)
    for border in nodes[rows["class"] != rows["class"].shift()].iloc[1:]:
        axes.axvline(border - 0.5, color=GREY, ls="--", lw=0.8)
    axes.set(xlabel="node, by class")


def _titled(frame: pd.DataFrame) -> pd.DataFrame:
    """A job that did not finish has no panel's title."""
    return frame.assign(panel=frame.get("panel", frame["dataset"]))


def _neighbours(frame: pd.DataFrame) -> Any:
    def fill(axes: Any, rows: pd.DataFrame) -> None:
        _bars(axes, rows, "weight")
        axes.yaxis.set_major_locator(ticker.MaxNLocator(5, integer=True))
        axes.set(ylabel="instances shared")

    # The node in no triangle lacks a panel. It goes last, so that each node keeps its own row.
    frame = _titled(frame)
    nodes = [rows for _, rows in frame.groupby(frame["panel"].str.split(",").str[0], sort=False)]
    return grid(pd.concat(nodes[::-1]), ["panel"], fill, 3, value="weight")


def _shares(frame: pd.DataFrame) -> Any:
    def fill(axes: Any, rows: pd.DataFrame) -> None:
        _bars(axes, rows, "share")
        axes.set(ylabel="weight Λ", ylim=(0, 1))
        axes.set_title(f"{axes.get_title()}: mean {numeric(rows['share']).mean():.2f}")

    return grid(_titled(frame), ["panel"], fill, 3, value="share")


def _by_node(
    record: MogcRecord, panel: str, layer: str, column: str, values: list[float]
) -> list[Row]:
    pairs = enumerate(zip(record["classes"], values, strict=True), 1)
    return [
        {"panel": panel, "layer": layer, "node": node, "class": known, column: value}
        for node, (known, value) in pairs
    ]


def _neighbour_rows(record: MogcRecord) -> list[Row]:
    return [
        row
        for shown in record["rows"]
        for row in _by_node(
            record,
            f"node {shown['of']}, {shown['layer']}: Λ = {shown['share']:.2f}",
            shown["layer"],
            "weight",
            shown["weights"],
        )
    ]


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit(
        "figure-5",
        f"Two nodes of {settings['weights_dataset']}, and their weights to every other node in "
        "each layer: the one that leans least on wedges, and one in no triangle. Dashed lines "
        "part the classes.",
        jobs.node_weights(settings, graphs),
        _neighbour_rows,
        draw=_neighbours,
    )


def _share_rows(record: MogcRecord) -> list[Row]:
    return [
        row
        for layer, values in record["shares"].items()
        for row in _by_node(record, layer, layer, "share", values)
    ]


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit(
        "figure-6",
        f"Each node's weight Λ on each layer, on {settings['weights_dataset']} {_LAYERS}, at "
        "α = 1. Dashed lines part the classes.",
        jobs.node_weights(settings, graphs),
        _share_rows,
        draw=_shares,
        claims=claims.FIGURE_6,
        is_main=True,
    )


def _by_alpha(frame: pd.DataFrame) -> Any:
    """NMI on an axis as short as the paper's, and the layers' mean weights."""
    scores = frame.assign(panel="NMI", value=frame.get("nmi"))
    weights = [
        frame.assign(panel="mean weight Λ", method=layer, value=frame[layer])
        for layer in ("edge", "triangle", "wedge")
        if layer in frame
    ]
    lines = Lines("alpha", "value", ("α", ""), ("panel",), log_y=False)
    if not weights:
        return replace(lines, panel=("dataset",))(scores)
    figure = lines(pd.concat([scores, *weights], ignore_index=True))
    low, high = numeric(scores["value"]).agg(["min", "max"])
    if high > 0:  # else the panel was left out
        margin = max(_NMI_SPAN - (high - low), (high - low) / 5) / 2
        figure.axes[0].set_ylim(low - margin, high + margin)
    return figure


def figure_7(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit[MogcRecord](
        "figure-7",
        f"NMI and the layers' mean weights against α, on {settings['alpha_dataset']} {_LAYERS}, "
        "one run each. The axis of NMI does not start at 0, and nor does the paper's, which runs "
        "from 0.728 to 0.738.",
        jobs.alpha_sweep(settings, graphs),
        lambda record: record["rows"],
        draw=_by_alpha,
        claims=claims.figure_7(settings),
    )


FIGURES = (figure_4, figure_5, figure_6, figure_7)
