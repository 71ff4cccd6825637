"""Summaries and plots of local methods' results, one row a seed."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker

from motifcut.plots.style import literal, series_style
from motifcut.study.display.panels import numeric
from motifcut.study.display.ranks import draw_profile, over_best
from motifcut.study.engine.records import DONE, Record, Row, SeedRow, seed_values


def geometric_mean(values: Any) -> float:
    with np.errstate(divide="ignore"):  # a program may report a time of 0
        return float(np.exp(np.log(np.asarray(values, float)).mean()))


def in_instance(query: SeedRow) -> bool:
    """Whether its seed lies in an instance, which is the same for every method."""
    return bool(query.get("in_instance", query["conductance"] is not None))


def summary(record: Record) -> Row:
    """Means over the seeds that lie in an instance: geometric for size and time."""
    scored = list(filter(in_instance, record["queries"]))
    row: Row = {"seeds": len(scored), "seeds_in_no_instance": len(record["queries"]) - len(scored)}
    for key in ("conductance", "connected_conductance", "f1", "size", "seconds"):
        if values := seed_values(scored, key):
            row[key] = (
                geometric_mean(values) if key in ("size", "seconds") else float(np.mean(values))
            )
    return row


def per_seed(record: Record) -> list[Row]:
    weights = {"weights_seconds": record["seconds"]["motifs"]}
    return [{**query, **weights} for query in record["queries"] if in_instance(query)]


def performance_profile(axes: Any, rows: pd.DataFrame, column: str, label: str) -> None:
    """Over the seeds on which every method has a value."""
    rows = rows[rows["status"] == DONE]
    table = rows.assign(value=numeric(rows[column])).pivot_table(
        "value", ["dataset", "seed"], "method", sort=False
    )
    draw_profile(axes, over_best(table.dropna()), (f"{label} over the best", "seeds (%)"), {})


def size_scatter(axes: Any, rows: pd.DataFrame) -> None:
    for name, part in rows.groupby("method", sort=False):
        style = {"fillstyle": "none"} | series_style(str(name))
        axes.plot(
            numeric(part["size"]),
            numeric(part["conductance"]),
            ls="",
            label=literal(name),
            **style,
        )
    axes.set(
        xscale="log",
        xlabel="cluster size (nodes)",
        ylabel="triangle conductance",
        ylim=(-0.03, 1.03),
    )
    axes.xaxis.set_minor_formatter(ticker.NullFormatter())
