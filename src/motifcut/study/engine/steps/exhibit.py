"""Make one figure or table from the records of its jobs."""

import pandas as pd

from motifcut.plots.style import PROGRAMS
from motifcut.results.provenance import provenance
from motifcut.study.display.latex import write_latex
from motifcut.study.display.style import save_figure
from motifcut.study.display.tables import (
    Bold,
    in_column_order,
    text_rows,
    write_markdown,
    write_tsv,
)
from motifcut.study.engine.claims import STAND_IN, Claim, observed, summarised, verdict
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.invocation import invocation
from motifcut.study.engine.plan import Plan
from motifcut.study.engine.records import DONE, Record, hashed, read_record, write_record
from motifcut.study.engine.spec_types import ExhibitSpec


def numbers(plan: Plan, exhibit: Exhibit, *, with_extras: bool = True) -> pd.DataFrame:
    rows = []
    for cell in (cell for cell in exhibit.cells if with_extras or not cell.is_extra):
        record = read_record(plan.job_file(cell.job))
        measured = exhibit.measure(record) if record["status"] == DONE else {}
        state = {"status": record["status"], "message": record["message"]}
        own = [measured] if isinstance(measured, dict) else measured
        rows += [{**cell.labels, **state, **row} for row in own]
    frame = in_column_order(pd.DataFrame(rows, dtype=object))  # so counts stay exact beside gaps
    return exhibit.combine(frame) if exhibit.combine else frame


def _threads(plan: Plan, name: str) -> str:
    """What the jobs that finished really had."""
    records = map(read_record, plan.exhibit_inputs(name))
    counts = {record["provenance"]["threads"] for record in records if record["status"] == DONE}
    if len(counts) > 1:
        return f"{min(counts)} to {max(counts)} threads"
    return "one thread" if counts <= {1} else f"{counts.pop()} threads"


def _programs(plan: Plan, exhibit: Exhibit) -> dict[str, int]:
    """Each program's place in the config, also under the label that the exhibit gives it."""
    places = {name: place for place, name in enumerate(plan.config["programs"])}
    return places | {
        cell.labels["method"]: places[name]
        for cell in exhibit.cells
        if "method" in cell.labels and (name := cell.job.parameters.get("method")) in places
    }


def _write_table(exhibit: Exhibit, frame: pd.DataFrame, caption: str, stem: str) -> Record:
    """Returns what the report needs beside the TSV."""
    layout = exhibit.for_print
    rows = text_rows(layout(frame), is_printed=True) if layout else text_rows(frame)
    write_markdown(rows, caption, f"{stem}.md")
    write_latex(rows, caption, f"{stem}.tex")
    if not layout:
        return {}
    return {"printed": [[(text, isinstance(text, Bold)) for text in row] for row in rows]}


def run(spec: ExhibitSpec, output: str) -> None:
    config, name = spec["work"]["config"], spec["work"]["name"]
    plan = Plan(config)
    exhibit, stem = plan.exhibits[name], f"{plan.figures}/{name}"
    frame = numbers(plan, exhibit)
    caption = exhibit.caption
    if "{threads}" in caption:
        caption = caption.replace("{threads}", _threads(plan, name))
    write_tsv(frame, f"{stem}.tsv")
    shown: Record = {}
    if draw := exhibit.draw:
        PROGRAMS.set(_programs(plan, exhibit))
        save_figure(lambda: draw(frame), stem, config["style"])
    elif not exhibit.is_data:
        shown = _write_table(exhibit, frame, caption, stem)
    inputs = [hashed("result", path) for path in plan.exhibit_inputs(name)] + spec["files"]
    study = name.partition("/")[0]
    settings = config["experiments"].get(study) or config[study]
    # A stand-in that has the name of a paper's graph is still not that graph.
    titles = {
        graph: plan.catalogue.title(graph).removesuffix(STAND_IN) for graph in config["datasets"]
    }
    claims = [claim for claim in exhibit.claims if isinstance(claim, Claim)]
    if (exhibit.claims or exhibit.findings) and any(cell.is_extra for cell in exhibit.cells):
        frame = numbers(plan, exhibit, with_extras=False)
    observations = (observed(asked, frame) for asked in exhibit.claims)
    record: Record = {
        "caption": caption,
        **shown,
        "claims": [verdict(claim, frame, titles) for claim in claims],
        "observations": list(filter(None, observations)),
        "findings": summarised(exhibit.findings, frame),
        "outputs": [hashed(suffix, f"{stem}.{suffix}") for suffix in exhibit.suffixes],
        "provenance": provenance(inputs, settings, config["random_seed"]),
        "workflow": invocation(spec, output),
        "basis": dependencies(spec),
    }
    write_record(output, record)
