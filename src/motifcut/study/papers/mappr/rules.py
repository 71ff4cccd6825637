"""The rules by which the MAPPR paper's claims are judged."""

import math
from collections.abc import Callable, Sequence
from statistics import NormalDist
from typing import Any

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import Finding, Judge
from motifcut.study.engine.records import Row
from motifcut.study.papers.judging import beyond_noise, finished, in_all
from motifcut.study.papers.mappr import jobs

_MOTIFS = jobs.DIRECTED_MOTIFS[1:]
_SCORES = ("f1", "precision", "recall")
#: Pushes follow the nodes' order, so renumbering email-Eu-core moves a mean score by this much.
ORDER_NOISE = 0.01
#: The paper's level of significance, and the laxest that a sample may be held to.
_LEVEL, _LAXEST_LEVEL = 0.003, 0.05


def _name(row: Row) -> str:
    return f"{row['dataset']} {row.get('motif', '')}".strip()


def in_every_row(holds: Callable[[Row], bool | None], *needed: str) -> Judge:
    """Count the rows that bear a claim out, and give the `needed` values of the others."""

    def judge(frame: Any) -> Finding | None:
        rows = finished(frame, *needed).to_dict("records")
        cases = [holds(row) for row in rows]
        missed = [
            f"{_name(row)} has {', '.join(f'{column} {row[column]:.4g}' for column in needed)}"
            for row, case in zip(rows, cases, strict=True)
            if not case
        ]
        text = "; ".join([f"{len(rows) - len(missed)} of {len(rows)}", *missed])
        return Finding(text.replace("_", " "), in_all(cases)) if rows else None

    return judge


# Tables 1 and 2


def against_edges(motifs: Sequence[str], *columns: str) -> Judge:
    """Whether each motif's scores lie on the same side of those of edges as in the paper."""

    def judge(frame: Any) -> Finding | None:
        texts, cases, level = [], [], []
        for column in columns:
            printed, measure = f"published_{column}", f" {column}" * (len(columns) > 1)
            rows = finished(frame, column, printed).to_dict("records")
            edges = {row["dataset"]: row for row in rows if row["motif"] == "edge"}
            for row in rows:
                if row["motif"] in motifs and (edge := edges.get(row["dataset"])):
                    side = math.copysign(1, row[printed] - edge[printed])
                    gap, noise = row[column] - edge[column], 2 * row[f"{column}_gain_error"]
                    cases.append(beyond_noise(side * gap, noise))
                    case = _name(row) + measure
                    texts.append(f"{case} {row[column]:.3f} against {edge[column]:.3f}")
                    level += [f"{case} {gap:+.3f} ± {noise:.3f}"] * (cases[-1] is None)
        reason = f"The gain over edges is within noise: {'; '.join(level)}." * bool(level)
        return Finding("; ".join(texts), in_all(cases), reason) if cases else None

    return judge


def _scores_text(row: Row, prefix: str = "") -> str:
    return ", ".join(f"{row[prefix + column]:.3f}" for column in _SCORES)


def _largest_gap(row: Row) -> float:
    return float(max(abs(row[column] - row[f"published_{column}"]) for column in _SCORES))


def same_scores(motifs: Sequence[str], frame: Any) -> Finding | None:
    scored = finished(frame, *_SCORES, *(f"published_{column}" for column in _SCORES))
    rows = [row for row in scored.to_dict("records") if row["motif"] in motifs]
    if not rows:
        return None
    gap = max(map(_largest_gap, rows))
    text = "; ".join(f"{_name(row)} {_scores_text(row)}" for row in rows)
    holds = True if gap <= ORDER_NOISE else None if gap <= 2 * ORDER_NOISE else False
    return Finding(text, holds, f"The largest gap is {gap:.3f}.")


def readings_of_m3(frame: Any) -> Finding | None:
    scored = finished(frame, *_SCORES, "published_f1").to_dict("records")
    texts = [
        f"{_name(row)} {_scores_text(row)}, at most {_largest_gap(row):.3f} from the paper"
        for row in scored
        if row["motif"] in ("mappr-M3", jobs.SNAP_M3)
    ]
    return Finding("; ".join(texts)) if texts else None


# Tables 3 to 5


def _is_printed(row: Row, column: str, last_digit: float) -> bool:
    return bool(abs(row[column] - row[f"published_{column}"]) <= 0.5000001 * last_digit)


def _with_published(*columns: str) -> list[str]:
    return [name for column in columns for name in (column, f"published_{column}")]


def printed_within(last_digit: float, *columns: str) -> Judge:
    return in_every_row(
        lambda row: all(_is_printed(row, column, last_digit) for column in columns),
        *_with_published(*columns),
    )


def sets_as_printed(kind: str) -> Judge:
    size, value = f"{kind}_size", f"{kind}_conductance"

    def holds(row: Row) -> bool:
        second_digit = 10.0 ** (math.floor(math.log10(row[f"published_{value}"])) - 1)
        return _is_printed(row, size, 1) and _is_printed(row, value, second_digit)

    return in_every_row(holds, *_with_published(size, value))


def near_fiedler(factor: float, column: str, frame: Any) -> Finding | None:
    rows = finished(frame, column, "fiedler_conductance")
    ratios = (numeric(rows[column]) / numeric(rows["fiedler_conductance"])).dropna()
    if ratios.empty:
        return None
    near = int((ratios <= factor).sum())
    text = f"{near} of {len(ratios)}, at {ratios.min():.3g} to {ratios.max():.3g} times"
    return Finding(text, near == len(ratios))


def _in_sample(row: Row, p: float) -> float:
    """What our sample gives for an effect that gives `p` with all nodes.

    For a given effect, the test's z grows as the root of m·n / (m + n), with m and n the groups.
    """
    minima, others = row["minima"], row["others"]
    all_others = max(100 * minima / row["minima_percent"] - minima, others)
    shrunk = math.sqrt(others / (minima + others) * (minima + all_others) / all_others)
    return NormalDist().cdf(shrunk * NormalDist().inv_cdf(p))


def level(row: Row) -> float:
    """The paper's level of significance, at our sample's size."""
    return min(_in_sample(row, _LEVEL), _LAXEST_LEVEL)


def better_seeds(frame: Any) -> Finding | None:
    tests = finished(frame, "p", "p_global", "published_p", "minima", "minima_percent", "others")
    rows = [row for row in tests.to_dict("records") if row["published_p"] < _LEVEL]
    if not rows:
        return None

    def listed(value: Callable[[Row], float]) -> str:
        return ", ".join(f"{value(row):.2g}" for row in rows)

    cases = [
        True if row["p_global"] < level(row) else None if row["p_global"] < 0.5 else False
        for row in rows
    ]
    reason = f"With the first local minimum, p = {listed(lambda row: row['p'])}."
    if any(row["p_global"] >= _LEVEL and level(row) > 1.01 * _LEVEL for row in rows):
        expected = listed(lambda row: _in_sample(row, row["published_p"]))
        reason = (
            f"At our sample's size the level is {listed(level)}, and the published effects would "
            f"give p = {expected}. {reason}"
        )
    text = "; ".join(f"{_name(row)} p = {row['p_global']:.3g}" for row in rows)
    return Finding(text, in_all(cases), reason)


# Figures


def f1_by_graph(frame: Any) -> Any:
    """A row for each generated graph, with the F1 of `edge` and of `triangle`."""
    rows = finished(frame, "f1", "mixing", "repeat", "motif")
    rows = rows.assign(f1=numeric(rows["f1"]), mixing=numeric(rows["mixing"]))
    table = rows.pivot_table("f1", ["mixing", "repeat"], "motif")
    return table.reindex(columns=list(jobs.UNDIRECTED_MOTIFS)).dropna()


def noise_of_mean(values: Any) -> float:
    """Twice the standard error of the mean. A single graph decides nothing."""
    return float(2 * values.sem()) if len(values) > 1 else math.inf


def mean_is_positive(margin: Callable[[Any, Any], Any], frame: Any) -> Finding | None:
    """`margin` takes the F1 of triangles and of edges, and is positive where a claim holds."""
    if (table := f1_by_graph(frame)).empty:
        return None
    margins, means = margin(table["triangle"], table["edge"]), table.mean()
    text = f"triangles {means['triangle']:.2f}, edges {means['edge']:.2f}, over {len(table)} graphs"
    return Finding(text, beyond_noise(margins.mean(), noise_of_mean(margins)))


def edges_decay(frame: Any) -> Finding | None:
    table = f1_by_graph(frame)
    mixings = table.index.get_level_values("mixing")
    if mixings.nunique() < 2:
        return None
    first, last = (table.loc[mixings == end, "edge"] for end in (mixings.min(), mixings.max()))
    text = f"{first.mean():.2f} at {mixings.min():g}, {last.mean():.2f} at {mixings.max():g}"
    noise = math.hypot(noise_of_mean(first), noise_of_mean(last))
    return Finding(text, beyond_noise(first.mean() - last.mean(), noise))


def lower_at_70_to_100(frame: Any) -> Finding | None:
    rows = finished(frame, "size", "conductance", "motif", panel=jobs.SCATTER)
    rows = rows[numeric(rows["size"]).between(70, 100)]
    least = numeric(rows["conductance"]).groupby(rows["motif"], sort=False).min()
    if "edge" not in least or len(least) < 2:
        return None
    # Conductances are rounded to 0.01, so a gap of one step may be none.
    cases = [beyond_noise(gap, 0.015) for gap in least["edge"] - least.reindex(_MOTIFS)]
    return Finding(", ".join(f"{name} {value:.2f}" for name, value in least.items()), in_all(cases))


def earlier_and_lower(frame: Any) -> Finding | None:
    rows = finished(frame, "size", "conductance", "motif", panel=jobs.SWEEP)
    lowest = {
        motif: min(zip(part["conductance"], part["size"], strict=True))
        for motif, part in rows.groupby("motif", sort=False)
    }
    if "edge" not in lowest or len(lowest) < 2:
        return None
    cases = [
        beyond_noise(of_edges - own, 0)
        for motif in _MOTIFS
        for of_edges, own in zip(lowest["edge"], lowest.get(motif, [math.nan] * 2), strict=True)
    ]
    text = ", ".join(
        f"{name} {value:.2f} at {size} nodes" for name, (value, size) in lowest.items()
    )
    return Finding(text, in_all(cases))


def traces_profile(curve: str, frame: Any) -> Finding | None:
    """Whether the seeds behind this curve find nearly what all the seeds that were tried find."""
    ratios = []
    rows = finished(frame, "dataset", "motif", "curve", "size", "conductance")
    for _, part in rows[rows["curve"] != "neighbourhoods"].groupby(["dataset", "motif"]):
        decades = part["size"].map(lambda size: int(math.log10(size)))
        values = numeric(part["conductance"])
        own = values.where(part["curve"] == curve).groupby(decades).min()
        ratios += (own / values.groupby(decades).min()).dropna().tolist()
    return Finding(f"at worst {max(ratios):.2f} times", max(ratios) <= 2) if ratios else None
