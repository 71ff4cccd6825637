"""Results as HTML tables, for notebooks."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from motifcut.graph.names import shown_seeds
from motifcut.results.tables import block_table, class_table, coverage, first_nodes
from motifcut.runtime.budget import Routine

_MOST_ROWS, _MOST_NODES = 15, 12


def _text(value: Any) -> str:
    if isinstance(value, int | float):
        return f"{value:,}" if isinstance(value, int) else f"{value:.4g}"
    # Notebooks read the text between two dollar signs as mathematics, but not across tags.
    return "–" if value is None else escape(str(value)).replace("$", "<span>$</span>")


def html_table(title: str, rows: Sequence[Mapping[str, Any]], notes: Sequence[str]) -> str:
    head = "".join(f"<th>{_text(name)}</th>" for name in (rows[0] if rows else ()))
    body = "".join(
        "<tr>" + "".join(f"<td>{_text(value)}</td>" for value in row.values()) + "</tr>"
        for row in rows
    )
    below = "".join(f"<div>{_text(note)}</div>" for note in notes)
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f"<div><b>{_text(title)}</b>{table}{below}</div>"


def result_html(result: Any) -> str:
    is_matched = any(cluster.matched_class for cluster in result.clusters)
    rows = [
        {"cluster": place}
        | shown_seeds(cluster)
        | {name: getattr(cluster, name) for name in ("size", "conductance", "cut", "volume")}
        | ({"matched class": cluster.matched_class} if is_matched else {})
        | {"nodes": first_nodes(cluster, _MOST_NODES)}
        for place, cluster in enumerate(result.clusters[:_MOST_ROWS])
    ]
    facts = {"lower bound": result.lower_bound, **(result.scores or {})}
    notes = [f"{name}: {value:.4g}" for name, value in facts.items() if value is not None]
    notes += ["proved optimal"] * bool(result.optimal)
    if result.kind == "cover":
        notes.insert(0, f"covered: {coverage(result)}")
    if len(result.clusters) > _MOST_ROWS:
        notes.insert(0, f"{_MOST_ROWS} of {len(result.clusters):,} clusters; to_frame() gives all")
    notes += [notice for notice in result.notices if not isinstance(notice, Routine)]
    html = html_table(result._heading, rows, notes)
    more = ""
    if result.clusters[0].classes is not None:
        more += html_table("Clusters by classes", class_table(result.clusters[:_MOST_ROWS]), ())
    if "blocks" in result.details:
        more += html_table("Links between the roles", block_table(result), ())
    return f"<div>{html}{more}</div>" if more else html
