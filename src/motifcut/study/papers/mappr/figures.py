"""The MAPPR paper's figures."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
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
from motifcut.study.papers.mappr import claims, jobs, rules
from motifcut.study.papers.mappr.jobs import Settings
from motifcut.study.papers.records import MapprRecord

_STYLES = {
    "edge": {"color": BLACK, "marker": "o"},
    "triangle": {"color": BLUE, "marker": "^"},
    "mappr-M1": {"color": BLUE, "marker": "^"},
    "mappr-M2": {"color": VERMILION, "marker": "s"},
    jobs.SNAP_M3: {"color": GREEN, "marker": "D"},
}
#: With fewer graphs a point, a standard error says too little to draw.
_FEWEST_FOR_A_BAND = 5


def _with_bands(frame: Any) -> Any:
    points = [frame[column] for column in ("model", "mixing", "motif")]
    f1 = numeric(frame["f1"]).groupby(points)
    half = (2 * f1.transform("sem")).where(f1.transform("count") >= _FEWEST_FOR_A_BAND, 0)
    mean = f1.transform("mean")
    return frame.assign(f1_low=(mean - half).clip(0), f1_high=(mean + half).clip(upper=1))


def _recovery_curves(frame: Any) -> Figure:
    """Alone, MAPPR has a colour for each motif. Among others, edges get a dashed line."""
    styles: dict[str, Any] = dict(_STYLES)
    for method in frame["method"].unique() if "method" in frame else ():
        for motif, dashes in (("edge", "--"), ("triangle", "-")):
            styles[f"{method}, {motif}"] = {"color": series_style(method)["color"], "ls": dashes}
    labels = ("mixing μ", "mean best F1")
    lines = Lines("mixing", "f1", labels, ("model",), "motif", log_y=False, styles=styles)
    return lines(_with_bands(series_by_method(frame, "motif")))


def widest_gap(frame: Any) -> str | None:
    texts = []
    for model, rows in frame.groupby("model", sort=False):
        if not (table := rules.f1_by_graph(rows)).empty:
            means = table.groupby("mixing").mean()
            mixing = (means["triangle"] - means["edge"]).abs().idxmax()
            triangle, edge = means.loc[mixing, ["triangle", "edge"]]
            scores = f"{triangle:.2f} with triangles and {edge:.2f} with edges"
            texts.append(f"{scores} in {model} graphs at mixing {mixing:g}")
    lead = "Where the motif matters most, MAPPR's mean best F1 is"
    return f"{lead} {', and '.join(texts)}." if texts else None


def figure_3(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    repeats, seeds = settings["repeats"], settings["seeds_per_community"]
    share = settings["community_share"]
    scored = f"a random {share:.0%} of the communities" if share < 1 else "all communities"
    return Exhibit[MapprRecord](
        "figure-3",
        "Mean best F1 against mixing. Planted partition: 10 communities of 50, p = 0.5. LFR: 1,000 "
        f"nodes of mean degree 20, half of them in two communities of 20 to 50. {repeats} graphs a "
        f"point, scored on {scored}, with {f'{seeds} random members' if seeds else 'every member'} "
        "of each as seeds (the paper: 20 graphs, all communities, every member)."
        + " Bands: twice the standard error of the mean."
        * (repeats >= _FEWEST_FOR_A_BAND),
        jobs.synthetic(settings, graphs),
        lambda record: record["rows"],
        draw=_recovery_curves,
        claims=claims.figure_3(settings),
        is_main=True,
        findings=[widest_gap],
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
        if part["panel"].iloc[0] == jobs.SWEEP:
            axes.plot(*points, label=motif, markevery=0.2, **style)
        elif motif == "edge":
            axes.plot(*points, ls="", ms=1.5, mew=0, zorder=3, label=motif, **style)
        else:
            axes.plot(*points, ls="", ms=3, mfc="none", mew=0.4, label=motif, **style)
    axes.axvspan(70, 100, color="0.9", lw=0, zorder=0)
    axes.set(xscale="log", xlabel="size (nodes)", ylabel="motif conductance")


def _details(frame: Any) -> Figure:
    """Each motif's clusters have a panel, where those of edges lie on top. So has each method."""
    clusters = frame[frame["panel"] == jobs.SCATTER]
    panels = [
        clusters[clusters["motif"].isin(["edge", motif])].assign(panel=f"{motif} and edges")
        for motif in jobs.DIRECTED_MOTIFS[1:]
    ]
    frame = pd.concat([*panels, frame[frame["panel"] == jobs.SWEEP]], ignore_index=True)
    by = [column for column in ("dataset", "method", "panel") if column in frame]
    return grid(frame, by, _fill_detail, 2, value="conductance", series="motif")


def figure_4(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit(
        "figure-4",
        "For each motif, the cluster from every node that lies in an instance, under those of "
        "edges, with conductance rounded to 0.01. Last: the sweep at ε = 1e-4, up to half the "
        "volume, from a node of median degree; the paper does not name its seed. The grey strip "
        "marks 70 to 100 nodes. M3 is counted as in the authors' code in SNAP."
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
    if "random" in curves:
        axes.plot(*curves["random"], color=BLACK, lw=0.7, ls=":", label="as many random seeds")


def figure_5(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit(
        "figure-5",
        "Network community profiles from all neighbourhoods, and from every prefix of MAPPR's "
        f"sweeps from all local minima and from {jobs.other_seeds(settings)}, {jobs.WHERE}. "
        "The dotted control takes as many of those nodes, at random, as there are minima. "
        f"{jobs.ON_W} Each point is the lowest in a fortieth of a decade.",
        jobs.seeding(settings, graphs, settings["profiles"], jobs.CLIQUES[1:]),
        _curve_rows,
        draw=lambda frame: grid(frame, ["dataset", "motif"], _fill_profile, 2, value="conductance"),
        claims=claims.figure_5(settings),
    )


FIGURES = (figure_3, figure_4, figure_5)
