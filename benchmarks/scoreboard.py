"""The scoreboard's table and figure."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, NullFormatter

from motifcut.plots.style import BLACK, BLUE, VERMILION, save_plot
from motifcut.results.provenance import provenance
from motifcut.runtime.files import write_text
from motifcut.study.display.tables import markdown, write_tsv

STEM = "figures/speed/scoreboard"
_METHOD = (
    "One thread unless stated; compile time apart. Where two programs answer the same question, "
    "their answers are compared first. The sides are then timed in turns, and the ratio is the "
    "median of 3 to 9 rounds, with its lowest and highest; a peer slower than 8 s is timed once. "
    "A row with the worst of four motifs times each once. "
    "GAP, PivotScale and ORCA are given the times that they print, which leave out reading. "
    "A target ≥ is on their time over ours, and a target ≤ on our cost over theirs. Our MB is "
    "what the work adds to resident memory at its peak, and for a whole command all that it holds. "
    "Rows on growth return freed memory to the system before each run, and their memory is the "
    "peak of allocated bytes."
)
#: The tasks that lead the scoreboard, where a row compares them with another program.
_HEADLINES = (
    "read an edge list",
    "triangle count",
    "clique count, k = 6",
    "all 4-node orbits",
    "triangle weights",
    "all of PSMC, k = 6",
    "HSC on triangles",
    "weights of M1 to M7",
    "4-node census",
    "20 social queries",
    "20 APPR queries",
    "spectral",
)
_PANELS = {"≥": "Times faster: further right is better", "≤": "Cost: further left is better"}


def _fill(axes: Axes, rows: pd.DataFrame) -> None:
    for place, row in enumerate(rows.itertuples()):
        colour, marker = (BLUE, "o") if row.met == "yes" else (VERMILION, "D")
        axes.plot([row.lowest, row.highest], [place] * 2, color=colour)
        axes.plot(float(row.target[2:]), place, "|", color=BLACK, ms=9)
        axes.plot(row.ratio, place, marker, color=colour)
        value = f"{row.ratio:,.0f}" if row.ratio >= 100 else f"{row.ratio:.3g}"
        memory = f"{row.our_mb:,.0f} MB" if pd.notna(row.our_mb) else ""
        for offset, text in ((30, value), (74, memory)):
            where = {"xycoords": axes.get_yaxis_transform(), "textcoords": "offset points"}
            axes.annotate(text, (1, place), (offset, 0), ha="right", va="center", size=7.5, **where)
    labels = rows["task"] + " · " + rows["graph"] + " · against " + rows["against"]
    axes.set_yticks(range(len(rows)), labels, size=7.5)
    axes.set(xscale="log", ylim=(len(rows) - 0.3, -0.7), xlabel="ratio")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())


def _draw(frame: pd.DataFrame) -> Figure:
    rows = frame.dropna(subset=["ratio", "target"])
    parts = [rows[rows["target"].str.startswith(sign)] for sign in _PANELS]
    figure = Figure(figsize=(10, 1.8 + 0.17 * len(rows)))
    panels = figure.subplots(2, height_ratios=[len(part) + 1 for part in parts])
    for axes, part, title in zip(panels, parts, _PANELS.values(), strict=True):
        _fill(axes, part)
        axes.set_title(title)
    keys = [
        Line2D([], [], color=BLUE, marker="o", label="met, with the lowest and highest round"),
        Line2D([], [], color=VERMILION, marker="D", label="missed"),
        Line2D([], [], color=BLACK, marker="|", ms=9, ls="", label="target"),
    ]
    figure.legend(handles=keys, loc="outside lower center", ncols=3)
    return figure


def updated_with(rows: pd.DataFrame) -> pd.DataFrame:
    """The scoreboard, with these rows in place of their earlier measurements, unless skipped."""
    skipped = rows["met"] == "skipped"
    earlier = pd.read_csv(f"{STEM}.tsv", sep="\t")
    both = pd.concat([earlier, rows[~skipped]], ignore_index=True)
    return both.drop_duplicates(["task", "graph", "against"], keep="last")


def write_scoreboard(frame: pd.DataFrame) -> None:
    made = provenance([], {})
    machine = f"{made['machine']['processor']} ({made['machine']['cores']} cores)"
    caption = f"Measured by make bench on {machine}, with numba {made['libraries']['numba']}."
    write_tsv(frame, f"{STEM}.tsv")
    leading = frame[frame["task"].isin(_HEADLINES)].dropna(subset="ratio").drop_duplicates("task")
    leading = leading[["task", "graph", "against", "ratio"]].rename(
        columns={"ratio": "times faster"}
    )
    is_growth = frame["against"].str.contains("tenth|edges|pins|unpadded", na=False)
    sections = {
        "# Scoreboard": markdown(leading, caption),
        "## Speed": markdown(frame[~is_growth], _METHOD),
        "## Growth and memory": markdown(frame[is_growth], "How cost follows a graph's size."),
    }
    write_text(f"{STEM}.md", "\n".join(f"{title}\n\n{text}" for title, text in sections.items()))
    save_plot(lambda: _draw(frame), f"{STEM}.png")
    print(f"the scoreboard is in {STEM}.md and {STEM}.png")
