import shlex
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.screen import print_json

_HEADINGS = {
    "output": "files made",
    "exhibit": "figures and tables",
    "job": "jobs",
    "published": "published values",
    "graph": "graphs",
    "source": "source files",
}
#: More outputs or records than this are counted, not listed.
_MOST_LISTED = 6


def _section(kind: str, links: list[Any]) -> Iterator[str]:
    yield f"{_HEADINGS[kind]} ({len(links):,})"
    if len(links) <= _MOST_LISTED or kind not in ("output", "exhibit", "job"):
        for link in links:
            yield f"  {(link.sha256 or '-')[:12]:12}  {link.path}  {link.note}".rstrip()
        return
    for folder in dict.fromkeys(Path(link.path).parent for link in links):
        notes = Counter(link.note or "files" for link in links if Path(link.path).parent == folder)
        yield f"  {folder}/  " + ", ".join(f"{count:,} {note}" for note, count in notes.items())


def _lines(chain: Any) -> Iterator[str]:
    made = chain.made
    yield chain.file
    yield f"  made {made['time']} by motifcut {made['version']}, code {made['source_digest']}"
    for kind, links in groupby(chain.links, lambda link: link.kind):
        yield from _section(kind, list(links))
    if chain.command:
        yield f"to remake it\n  cd {shlex.quote(chain.folder)}\n  {chain.command}"
    else:
        yield "no command is recorded for it"
    if chain.verified:
        yield from (f"{link.state}: {link.path}" for link in chain.problems)
        states = Counter(link.state for link in chain.links)
        yield f"{states['intact']:,} of {states['intact'] + len(chain.problems):,} files are intact"
        if absent := states["left out"]:
            yield f"{absent:,} more are data that the bundle names by hash, and does not hold"
        if not any(Path(link.path).name == Path(chain.file).name for link in chain.links):
            yield f"{chain.file} is the record itself, so it has no hash to check"


@click.command()
@click.argument("file")
@click.option("--verify", is_flag=True, help="Hash every file again; exit 1 if one has changed.")
@click.option("--bundle", metavar="OUT.zip", help="Pack all but the data, to check and remake it.")
@options.as_json
@click.pass_context
def provenance(
    context: click.Context, file: str, verify: bool, bundle: str | None, as_json: bool
) -> None:
    """Show where a figure, table, report or saved result came from."""
    from motifcut.api.provenance import provenance

    chain = provenance(file, verify, bundle)
    if as_json:
        print_json(chain.to_dict())
    else:
        click.echo("\n".join([*_lines(chain), *[f"the bundle is {bundle}"] * bool(bundle)]))
    context.exit(1 if chain.problems else 0)
