"""Build the manual, the gallery and the papers' report into `site/`. `make site` runs this."""

import sys
from pathlib import Path

import click

from docs.site.build import build
from docs.site.errors import SiteError

ROOT = Path(__file__).resolve().parents[2]


@click.command(help=__doc__)
@click.option(
    "--mirror",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder with the datasets' files, under their upstream names.",
)
def main(mirror: Path | None) -> None:
    try:
        build(ROOT, ROOT / "site", mirror)
    except SiteError as error:
        sys.exit(f"site: error: {error}")
    print(f"site: open {ROOT / 'site/index.html'}")


main()
