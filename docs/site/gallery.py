"""The gallery's pages: each example with its output and figures, and the index with thumbnails."""

import re
import shutil
import time
from pathlib import Path
from tempfile import TemporaryDirectory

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


def _keep(file: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, folder)


def _shown(
    example: Example, files: dict[str, DataFile], source: Path, html: Path
) -> tuple[str, str]:
    """Run it. This gives its page and its first figure, and keeps the files that the page shows."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for file in files.values():
            assert file.path
            shutil.copyfile(file.path, folder / file.path.name)
        text, shown = run(example, folder), []
        for name, description in example.figures.items():
            _keep(folder / name, source / GALLERY / example.name)
            shown.append(f"![{description}]({example.name}/{Path(name).name})")
        if example.interactive:
            _keep(folder / example.interactive, html / GALLERY / example.name)
            address = f"{example.name}/{Path(example.interactive).name}"
            shown.append(f'<p><a class="explore" href="{address}">Explore this answer</a></p>')
    return _around_blocks(text, _needs(files), "\n\n".join(shown)), shown[0]


def gallery(root: Path, mirror: Path | None, source: Path, html: Path) -> dict[Path, str]:
    """The pages by their paths. Figures go into `source`, and interactive pages into `html`."""
    pages, cards = {}, {}
    for path in sorted(set((root / GALLERY).glob("*.md")) - {root / GALLERY / HOME}):
        example, start = read_example(path), time.monotonic()
        files = data_files(example, root, mirror)
        if reason := why_skipped(example, files):
            print(f"site: skipped the example {example.name}: {reason}", flush=True)
            card = f"**Skipped in this build:** {reason}."
            notice = f"```{{warning}}\n{card} The output below is from an earlier run.\n```"
            text = _around_blocks(example.text, f"{notice}\n\n{_needs(files)}", "")
        else:
            text, figure = _shown(example, files, source, html)
            card = f"[{figure}]({path.name})"
            seconds = time.monotonic() - start
            print(f"site: ran the example {example.name} in {seconds:.0f} s", flush=True)
        pages[GALLERY / path.name], cards[example.name] = text, card
    index = (root / GALLERY / HOME).read_text(encoding="utf-8")
    entries = {entry["title"]: f"{entry['name']}.md" for entry in _ENTRY.finditer(index)}
    index = _ENTRY.sub(lambda entry: f"{entry[0]}\n\n  {cards.get(entry['name'], '')}\n", index)
    return pages | {GALLERY / HOME: index + contents(entries)}
