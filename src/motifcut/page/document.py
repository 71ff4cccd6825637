"""Put a page's content, scripts and style into one file, which asks for nothing else."""

import base64
import gzip
import json
from dataclasses import dataclass, field
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from motifcut.graph.core import Graph
from motifcut.page.content import Content, title_of
from motifcut.runtime.files import PathLike, write_text

#: They share one scope, and each uses only those before it while it loads.
_SCRIPTS = (
    *("text", "model", "colours", "camera", "picture", "drawing", "legend"),
    *("details", "stepper", "search", "table", "main"),
)
#: If the content would be larger, the members that are not drawn go unnamed.
MOST_BYTES = 4_500_000


@dataclass(frozen=True)
class Page:
    html: str = field(repr=False)

    def save(self, path: PathLike) -> None:
        write_text(path, self.html)

    def _repr_html_(self) -> str:
        """A frame keeps the page apart from the notebook, and from other pages in it."""
        return (
            '<iframe title="motifcut result" sandbox="allow-scripts allow-downloads" '
            'style="width:100%;height:680px;border:1px solid #d9dde3;border-radius:8px" '
            f'srcdoc="{escape(self.html)}"></iframe>'
        )


def make_page(result: Any, graph: Graph, color_by: str | None) -> Page:
    content = Content(result, graph, color_by)
    packed = _packed(content.to_dict(every_member=True))
    if len(packed) > MOST_BYTES:
        packed = _packed(content.to_dict(every_member=False))
    return Page(
        Template(_read("page.html")).substitute(
            title=escape(title_of(result)),
            style=_read("page.css"),
            content=packed,
            script="\n".join(_read(f"{name}.js") for name in _SCRIPTS),
        )
    )


def _packed(values: dict[str, Any]) -> str:
    """In Base64, no text of the user's can be taken for markup."""
    text = json.dumps(values, allow_nan=False, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _read(name: str) -> str:
    return (files("motifcut.page") / "web" / name).read_text(encoding="utf-8")
