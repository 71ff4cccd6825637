"""Lay out the pages for Sphinx, with everything in the repository that they link to.

The Markdown is written for a code host, where a link may lead to any file or folder. The pages keep
their places here, and a file that a browser would only download gets a page that shows it. A link
that leads nowhere stays as it is, for Sphinx to report.
"""

import os
import re
import shutil
from collections.abc import Mapping
from pathlib import Path
from urllib.parse import quote, unquote

HOME = Path("README.md")
_LINK = re.compile(
    r"(?P<image>!\[(?:\\.|[^\]\\])*)?\]\((?P<target>[^)#\s:]+)(?P<anchor>#[^)\s]*)?\)"
)
_PICTURES = {".png", ".svg"}
_LANGUAGES = {".py": "python", ".yaml": "yaml", ".cff": "yaml", ".toml": "toml", ".txt": "text"}


def contents(pages: Mapping[str, str], caption: str = "") -> str:
    """Entries for the sidebar, from titles and paths."""
    lines = [":hidden:", *([f":caption: {caption}"] if caption else [])]
    lines += [f"{title} <{_place(Path(path)).with_suffix('')}>" for title, path in pages.items()]
    return "\n```{toctree}\n" + "\n".join(lines) + "\n```\n"


def _place(page: Path) -> Path:
    return page.with_name("index.md") if page.name == HOME.name else page


def _page_for(root: Path, path: Path) -> tuple[Path, str] | None:
    """The page that stands for a file or folder. None for a file to download, such as a TSV."""
    file, title = root / path, path.as_posix()
    head = "orphan: true"  # it has no place in the sidebar
    if file.is_dir():
        if (file / HOME).is_file():
            return _page_for(root, path / HOME)
        names = sorted(one.name for one in file.iterdir() if not one.name.startswith((".", "_")))
        page, text = path / HOME, "\n".join(f"- [{name}]({quote(name)})" for name in names)
    elif path.suffix == ".md":
        page, text = path, file.read_text(encoding="utf-8")
    elif path.suffix in _PICTURES:
        page, text = Path(f"{path}.md"), f"![{path.stem}]({quote(path.name)})"
    elif path.suffix in _LANGUAGES:
        page = Path(f"{path}.md")
        head += "\nnosearch: true"
        text = f"`````{_LANGUAGES[path.suffix]}\n{file.read_text(encoding='utf-8')}`````"
    else:
        return None
    if path.suffix in (".md", *_PICTURES):  # an exhibit, such as psmc/table-3.md
        title = f"{path.parent.name}: {path.stem.replace('-', ' ')}"
    if path.suffix != ".md" or not re.search(r"^# ", text, re.MULTILINE):
        text = f"# {title}\n\n{text}\n"
    return page, f"---\n{head}\n---\n{text}"


def lay_out(root: Path, pages: Mapping[Path, str], source: Path) -> None:
    """Write `pages`, whose paths are from `root`, and what they lead to, into `source`."""
    waiting, seen = list(pages.items()), set(pages)

    def follow(link: re.Match[str]) -> str:
        path = Path(os.path.normpath(page.parent / unquote(link["target"])))
        if path.is_absolute() or ".." in path.parts or not (root / path).exists():
            return link[0]
        linked = None if link["image"] else _page_for(root, path)
        if linked is None:
            (source / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(root / path, source / path)
            return link[0]
        if linked[0] not in seen:
            seen.add(linked[0])
            waiting.append(linked)
        return f"]({quote(os.path.relpath(_place(linked[0]), page.parent))}{link['anchor'] or ''})"

    while waiting:
        page, text = waiting.pop()
        (source / page).parent.mkdir(parents=True, exist_ok=True)
        (source / _place(page)).write_text(_LINK.sub(follow, text), encoding="utf-8")
