"""The MAPPR paper's figures."""

from collections import Counter
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from motifcut.plots.curves import fill_curves
from motifcut.plots.style import BLACK, BLUE, GREEN, VERMILION, series_style
from motifcut.study.display.lines import Lines
from motifcut.study.display.panels import grid, numeric
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.papers.extras import series_by_method
from motifcut.study.papers.judging import finished
from motifcut.study.papers.mappr import claims, jobs
from motifcut.study.papers.mappr.jobs import Settings
from motifcut.study.papers.records import MapprRecord

_STYLES = {
    "edge": {"color": BLACK, "marker": "o"},
    "triangle": {"color": BLUE, "marker": "^"},
    "mappr-M1": {"color": BLUE, "marker": "^"},
    "mappr-M2": {"color": VERMILION, "marker": "s"},
    jobs.SNAP_M3: {"color": GREEN, "marker": "D"},
}


def _recovery_curves(frame: Any) -> Figure:
    """Alone, MAPPR has a colour for each motif. Among others, edges get a dashed line."""
    styles: dict[str, Any] = dict(_STYLES)
    for method in frame["method"].unique() if "method" in frame else ():
        for motif, dashes in (("edge", "--"), ("triangle", "-")):
            styles[f"{method}, {motif}"] = {"color": series_style(method)["color"], "ls": dashes}
    labels = ("mixing μ", "mean best F1")
    lines = Lines("mixing", "f1", labels, ("model",), "motif", log_y=False, styles=styles)
    return lines(series_by_method(frame, "motif"))


def figure_3(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    repeats, seeds = settings["repeats"], settings["seeds_per_community"]
    share = settings["community_share"]
    scored = f"a random {share:.0%} of the communities" if share < 1 else "all communities"
    return Exhibit[MapprRecord](
        "figure-3",
        "Mean best F1 against mixing. Planted partition: 10 communities of 50, p = 0.5. LFR: 1,000 "
        f"nodes of mean degree 20, half of them in two communities of 20 to 50. {repeats} graphs a "
        f"point, scored on {scored}, with {f'{seeds} random members' if seeds else 'every member'} "
        "of each as seeds (the paper: 20 graphs, all communities, every member). Bands: 10th to "
        "90th percentile of the graphs.",
        jobs.synthetic(settings, graphs),
        lambda record: record["rows"],
        draw=_recovery_curves,
        claims=claims.figure_3(settings),
        is_main=True,
    )


def _thinned(sizes: Any, values: Any) -> list[Row]:
    """The lowest point in each of 40 bands a decade, which keeps a curve's dips in a small file."""
    bands: dict[int, list[tuple[float, int]]] = {}
    for size, value in zip(sizes, values, strict=True):
        bands.setdefault(int(40 * np.log10(size)), []).append((value, size))
    return [{"size": size, "conductance": value} for value, size in map(min, bands.values())]


def _detail_rows(record: MapprRecord) -> list[Row]:
    points = Counter(
        (size, round(value, 2)) for size, value in record["clusters"] if value is not None
    )
    rows = [
        {"panel": jobs.SCATTER, "size": size, "conductance": value, "seeds": count}
        for (size, value), count in sorted(points.items())
    ]
    sweep = _thinned(range(1, len(record["sweep"]) + 1), record["sweep"])
    return rows + [{"panel": jobs.SWEEP} | row for row in sweep]


def _fill_detail(axes: Any, rows: Any) -> None:
    for motif, part in finished(rows, "size").groupby("motif", sort=False):
        style = series_style(motif) | _STYLES[motif]
        points = numeric(part["size"]), numeric(part["conductance"])
        if part["panel"].iloc[0] == jobs.SCATTER:
            axes.plot(*points, ls="", ms=2.5, mfc="none", mew=0.5, label=motif, **style)
        else:
            axes.plot(*points, label=motif, markevery=0.2, **style)
    axes.set(xscale="log", xlabel="size (nodes)", ylabel="motif conductance", ylim=(0, 1.04))


def _details(frame: Any) -> Figure:
    """An extra method has a panel of its own."""
    by = [column for column in ("dataset", "method", "panel") if column in frame]
    return grid(frame, by, _fill_detail, 2, value="conductance", series="motif")


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit(
        "figure-4",
        "Left: the cluster from every node that lies in an instance, with conductance rounded to "
        "0.01. Right: the sweep at ε = 1e-4, up to half the volume, from a node of median degree; "
        "the paper does not name its seed. M3 is counted as in the authors' code in SNAP."
        + " An extra method has its clusters from the same nodes, and no sweep."
        * bool(jobs.extras(settings, graphs)),
        jobs.every_seed(settings, graphs, panel=jobs.SCATTER),
        _detail_rows,
        draw=_details,
        claims=claims.FIGURE_4,
    )


def _curve_rows(record: MapprRecord) -> list[Row]:
    curves = record["curves"].items()
    return [{"curve": name} | row for name, curve in curves for row in _thinned(*curve)]


def _fill_profile(axes: Any, rows: Any) -> None:
    curves = {
        name: (numeric(part["size"]), numeric(part["conductance"]))
        for name, part in rows.groupby("curve")
    }
    fill_curves(axes, curves)


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit(
        "figure-5",
        "Network community profiles from all neighbourhoods, and from every prefix of MAPPR's "
        f"sweeps from all local minima and from {jobs.other_seeds(settings)}, {jobs.WHERE}. "
        f"{jobs.ON_W} Each point is the lowest in a fortieth of a decade.",
        jobs.seeding(settings, graphs, settings["profiles"], jobs.CLIQUES[1:]),
        _curve_rows,
        draw=lambda frame: grid(frame, ["dataset", "motif"], _fill_profile, 2, value="conductance"),
        claims=claims.figure_5(settings),
    )


FIGURES = (figure_3, figure_4, figure_5)
