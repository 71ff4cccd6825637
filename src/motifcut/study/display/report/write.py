"""Write the report as one page that needs no other file, and as an index in Markdown."""

import base64
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
from PIL import Image

from motifcut.results.chain import SIDECAR
from motifcut.results.provenance import provenance
from motifcut.runtime.files import write_text
from motifcut.study.display.report.content import VERDICTS, readable, sections
from motifcut.study.display.report.remake import invocation
from motifcut.study.engine.basis import basis
from motifcut.study.engine.records import hashed, write_record


def _inlined(path: Path, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"


def _width(path: Path) -> int:
    """In a page's pixels, so that lettering has one size in all figures."""
    with Image.open(path) as image:
        return round(110 * image.width / image.info["dpi"][0])


def _markdown(text: Any) -> str:
    return re.sub(r"([\\`*_\[\]<>|&$~])", r"\\\1", " ".join(str(text).split()))


def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=jinja2.select_autoescape(["html"]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {"inlined": _inlined, "markdown": _markdown, "readable": readable}
    templates.filters["width"] = _width
    return templates


def run(spec: Mapping[str, Any], output: str) -> None:
    work, templates = spec["work"], _templates()
    folder = work["figures"]
    names = [name for name in work["exhibits"] if name not in work["skipped"]]
    inputs = [hashed("exhibit", f"{folder}/{name}{SIDECAR}") for name in names]
    made = provenance(inputs, {"studies": list(work["studies"]), "scale": work["scale"]})
    content = {"sections": sections(work), "verdicts": VERDICTS, "made": made}
    outputs = []
    for role, name in (("html", "report.html"), ("md", "README.md")):
        write_text(f"{folder}/{name}", templates.get_template(f"template.{role}").render(content))
        outputs.append(hashed(role, f"{folder}/{name}"))
    origin = {"provenance": made, "workflow": invocation(output), "basis": basis(spec)}
    write_record(output, {"outputs": outputs} | origin)
