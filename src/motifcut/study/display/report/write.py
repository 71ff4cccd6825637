"""Write the report as one page that needs no other file, and as an index in Markdown."""

import base64
from pathlib import Path
from typing import Any

import jinja2
from PIL import Image

from motifcut.results.chain import SIDECAR
from motifcut.results.provenance import provenance
from motifcut.runtime.files import write_text
from motifcut.study.display.report.content import (
    Tally,
    claims_table,
    counted,
    findings_table,
    readable,
    sections,
)
from motifcut.study.display.tables import markdown_text, write_tsv
from motifcut.study.engine.claims import VERDICTS, Verdict
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.invocation import invocation
from motifcut.study.engine.records import Record, hashed, write_record
from motifcut.study.engine.spec_types import ReportWork, Spec


def _inlined(path: Path, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _width(path: Path) -> int:
    """In a page's pixels, so that lettering has one size in all figures."""
    with Image.open(path) as image:
        return round(110 * image.width / image.info["dpi"][0])


def _markdown(text: Any) -> str:
    return markdown_text(" ".join(str(text).split()))


def _coverage(claim: Verdict) -> str:
    run, made_on = claim["graphs_run"], claim["graphs_in_paper"]
    rest = ", ".join(name for name in made_on if name not in run)
    parts = [f"{len(run)} of {len(made_on)}" + f": {', '.join(run)}" * bool(run)]
    return "; not ".join([*parts, rest] if rest else parts)


def _grounds(claim: Verdict) -> str:
    """The reason has the control already, where that decided the verdict."""
    reason, control = claim["reason"], claim.get("control", "")
    return reason if control in reason else f"{reason} {control}".strip()


def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"inlined": _inlined, "markdown": _markdown, "readable": readable}
    templates.filters |= {
        "width": _width,
        "coverage": _coverage,
        "counted": counted,
        "grounds": _grounds,
    }
    return templates


def run(spec: Spec[ReportWork], output: str) -> None:
    work, templates = spec["work"], _templates()
    folder = work["figures"]
    names = [name for name in work["exhibits"] if name not in work["skipped"]]
    inputs = [hashed("exhibit", f"{folder}/{name}{SIDECAR}") for name in names]
    made = provenance(inputs, {"studies": list(work["studies"]), "scale": work["scale"]})
    found, outputs = sections(work), []
    papers = [section for section in found if section.claims]
    if papers:
        write_tsv(claims_table(papers), f"{folder}/claims.tsv")
        outputs.append(hashed("claims", f"{folder}/claims.tsv"))
    findings = findings_table(found)
    write_tsv(findings, f"{folder}/findings.tsv")
    outputs.append(hashed("findings", f"{folder}/findings.tsv"))
    content = {
        "sections": found,
        "papers": papers,
        "has_findings": not findings.empty,
        "verdicts": VERDICTS,
        "total": Tally([claim for paper in papers for _, claim in paper.claims]),
        "made": made,
    }
    for role, name in (("html", "report.html"), ("md", "README.md")):
        write_text(f"{folder}/{name}", templates.get_template(f"template.{role}").render(content))
        outputs.append(hashed(role, f"{folder}/{name}"))
    record = Record(outputs=outputs, provenance=made, workflow=invocation(spec, output))
    write_record(output, record | {"basis": dependencies(spec)})
