"""Check the built pages: each link leads somewhere, and nothing is loaded from another host.

Sphinx checks the links that are written in Markdown. This also sees raw HTML and the theme's own.
"""

import os
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class _Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.anchors: set[str | None] = set()
        self.links: set[tuple[str, str]] = set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.anchors |= {value for key, value in attrs if key == "id"}
        self.links |= {(tag, value) for key, value in attrs if key in ("href", "src") and value}


def faults(site: Path) -> list[str]:
    pages = {path: _Page(path) for path in sorted(site.rglob("*.html"))}
    found = []
    for path, page in pages.items():
        for tag, link in sorted(page.links):
            address = urlsplit(link)
            target = Path(os.path.normpath(path.parent / unquote(address.path or path.name)))
            if address.scheme or address.netloc:
                is_loaded = address.netloc and tag != "a"
                fault = "is loaded from another host" if is_loaded else None
            elif not (target.is_relative_to(site) and target.is_file()):
                fault = "leads to no file"
            elif address.fragment and target in pages:
                is_there = unquote(address.fragment) in pages[target].anchors
                fault = None if is_there else "leads to no anchor"
            else:
                fault = None
            if fault:
                found.append(f"{path.relative_to(site)}: {link} {fault}")
    return found
