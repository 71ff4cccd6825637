"""The MOGC paper's figures."""

from typing import Any

import pandas as pd

from motifcut.motif.notation import parse_single
from motifcut.results.motif_plot import draw_motif
from motifcut.results.style import GREY, series_style
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import grid, numeric
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Record, Row
from motifcut.study.papers import Settings
from motifcut.study.papers.mogc import claims, jobs

_LAYERS = "with edges, triangles and wedges"


def _shapes(frame: pd.DataFrame) -> Any:
    frame = frame.assign(shape=frame.get("motif", frame["dataset"]).fillna(frame["dataset"]))
    return grid(
        frame,
        ["shape"],
        lambda axes, rows: draw_motif(axes, parse_single(rows["motif"].iloc[0])),
        5,
    )


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-4",
        "The top motifs of 4 and 5 nodes that Table 5 names.",
        jobs.descriptions(settings, graphs),
        lambda record: [{"motif": name} for name in record["motifs"][1:]],
        draw=_shapes,
    )


def _stems(column: str, label: str) -> Any:
    def fill(axes: Any, rows: pd.DataFrame) -> None:
        nodes = numeric(rows["node"])
        axes.bar(
            nodes,
            numeric(rows[column]),
            width=0.9,
            color=series_style(rows["layer"].iloc[0])["color"],
        )
        for border in nodes[rows["class"] != rows["class"].shift()].iloc[1:]:
            axes.axvline(border - 0.5, color=GREY, ls="--", lw=0.8)
        axes.set(xlabel="node, by class", ylabel=label, ylim=(0, None))

    return lambda frame: grid(
        frame.assign(panel=frame.get("panel", frame["dataset"])), ["panel"], fill, 3
    )


def _by_node(record: Record, panel: str, layer: str, column: str, values: list[float]) -> list[Row]:
    pairs = enumerate(zip(record["classes"], values, strict=True), 1)
    return [
        {"panel": panel, "layer": layer, "node": node, "class": known, column: value}
        for node, (known, value) in pairs
    ]


def _neighbour_rows(record: Record) -> list[Row]:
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


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-5",
        f"Two nodes of {settings['weights_dataset']}, and their weights to every other node in "
        "each layer: one in no triangle, and the one that leans least on wedges. Dashed lines "
        "part the classes.",
        jobs.node_weights(settings, graphs),
        _neighbour_rows,
        draw=_stems("weight", "instances shared"),
    )


def _share_rows(record: Record) -> list[Row]:
    return [
        row
        for layer, values in record["shares"].items()
        for row in _by_node(record, layer, layer, "share", values)
    ]


def figure_6(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-6",
        f"Each node's weight Λ on each layer, on {settings['weights_dataset']} {_LAYERS}, at "
        "α = 1.",
        jobs.node_weights(settings, graphs),
        _share_rows,
        draw=_stems("share", "weight Λ"),
        claims=claims.FIGURE_6,
    )


def figure_7(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "figure-7",
        f"NMI against α on {settings['alpha_dataset']} {_LAYERS}, one run each.",
        jobs.alpha_sweep(settings, graphs),
        lambda record: record["rows"],
        draw=Lines("alpha", "nmi", ("α", "NMI"), log_y=False),
        claims=claims.FIGURE_7,
    )


FIGURES = (figure_4, figure_5, figure_6, figure_7)
