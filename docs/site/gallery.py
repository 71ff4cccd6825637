"""The gallery's pages: each example with its output and figures, and the index with thumbnails."""

import os
import re
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from docs.site.examples import BLOCK, DataFile, Example, data_files, read_example, run, why_skipped
from docs.site.pages import HOME, contents

GALLERY = Path("docs/gallery")
_ENTRY = re.compile(r"^- \[(?P<title>.*?)\]\((?P<name>[\w-]+)\.md\).*(?:\n  .*)*", re.MULTILINE)


def _around_blocks(text: str, before: str, after: str) -> str:
    blocks = list(BLOCK.finditer(text))
    start, end = blocks[0].start(), blocks[-1].end()
    return f"{text[:start]}{before}\n\n{text[start:end]}\n{after}\n{text[end:]}"


def _needs(files: dict[str, DataFile]) -> str:
    links = ", ".join(f"[{name}]({file.url})" for name, file in files.items())
    return f"Work in a folder that holds {links}." if files else ""


def _as_page(example: Example) -> Example:
    """The same example, with an HTML file in place of its first figure."""
    figure = next(iter(example.figures))
    page = str(Path(figure).with_suffix(".html"))
    return replace(example, text=example.text.replace(figure, page), figures={page: ""})


def _run_and_keep(example: Example, files: dict[str, DataFile], destination: Path) -> str:
    with TemporaryDirectory() as folder:
        for file in files.values():
            assert file.path
            shutil.copyfile(file.path, Path(folder, file.path.name))
        text = run(example, Path(folder))
        destination.mkdir(parents=True, exist_ok=True)
        for name in example.figures:
            shutil.copy(Path(folder, name), destination)
    return text


def _page_and_card(
    example: Example, files: dict[str, DataFile], source: Path, html: Path
) -> tuple[str, str]:
    name, start = example.name, time.monotonic()
    if reason := why_skipped(example, files):
        click.echo(f"site: skipped the example {name}: {reason}")
        card = f"**Skipped in this build:** {reason}."
        notice = f"```{{warning}}\n{card} The output below is from an earlier run.\n```"
        return _around_blocks(example.text, f"{notice}\n\n{_needs(files)}", ""), card
    text = _run_and_keep(example, files, source / GALLERY / name)
    shown = [f"![{words}]({name}/{Path(file).name})" for file, words in example.figures.items()]
    if example.interactive:
        page = _as_page(example)
        _run_and_keep(page, files, html / GALLERY / name)
        (file,) = page.figures
        shown.append(
            f'<a class="explore" href="{name}/{Path(file).name}">Explore this answer</a> '
            f"To write that page, name the figure `{file}`."
        )
    click.echo(f"site: ran the example {name} in {time.monotonic() - start:.0f} s")
    return _around_blocks(text, _needs(files), "\n\n".join(shown)), f"[{shown[0]}]({name}.md)"


def gallery(root: Path, mirror: Path | None, source: Path, html: Path) -> dict[Path, str]:
    """The pages by their paths. Figures go into `source`, and interactive pages into `html`."""
    paths = sorted(set((root / GALLERY).glob("*.md")) - {root / GALLERY / HOME})

    def make(example: Example) -> tuple[str, str]:
        return _page_and_card(example, data_files(example, root, mirror), source, html)

    pages, cards = {}, {}
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for path, made in zip(paths, pool.map(make, map(read_example, paths)), strict=True):
            pages[GALLERY / path.name], cards[path.stem] = made
    index = (root / GALLERY / HOME).read_text(encoding="utf-8")
    entries = {entry["title"]: f"{entry['name']}.md" for entry in _ENTRY.finditer(index)}
    index = _ENTRY.sub(lambda entry: f"{entry[0]}\n\n  {cards.get(entry['name'], '')}\n", index)
    return pages | {GALLERY / HOME: index + contents(entries)}
