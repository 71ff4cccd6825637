"""The steps of a build: run the gallery, lay out the pages, call Sphinx, and check the links."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

from docs.site.errors import SiteError
from docs.site.gallery import gallery
from docs.site.links import faults
from docs.site.pages import HOME, contents, lay_out

NAVIGATION = Path("docs/site/navigation.yaml")


def build(root: Path, site: Path, mirror: Path | None = None) -> None:
    """A build that fails leaves the earlier site as it was."""
    navigation = yaml.safe_load((root / NAVIGATION).read_text(encoding="utf-8"))
    with TemporaryDirectory() as scratch:
        source, html = Path(scratch, "source"), Path(scratch, "html")
        paths = [root / HOME, *root.glob("docs/**/*.md")]
        paths += [root / page for section in navigation.values() for page in section.values()]
        pages = {
            path.relative_to(root): path.read_text(encoding="utf-8")
            for path in paths
            if path.is_file()
        }
        pages |= gallery(root, mirror, source, html)
        for caption, section in navigation.items():
            pages[HOME] += contents(section, caption)
        lay_out(root, pages, source)
        _sphinx(source, html, Path(scratch, "trees"))
        if found := faults(html):
            raise SiteError("\n".join(["these links are at fault:", *found]))
        shutil.rmtree(site, ignore_errors=True)
        shutil.move(html, site)


def _sphinx(source: Path, html: Path, trees: Path) -> None:
    line = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning", "--no-color"]
    line += ["--conf-dir", str(Path(__file__).parent), "--doctree-dir", str(trees)]
    done = subprocess.run([*line, source, html], capture_output=True, text=True, check=False)
    if done.returncode:
        report = done.stderr.replace(f"{source}/", "").strip()
        if "toc.not_included" in report:
            report += f"\nList a new page in {NAVIGATION}, or an example in the gallery's index."
        raise SiteError(f"Sphinx refuses the pages:\n{report}")
