import click

from motifcut.api import listing
from motifcut.cli import options
from motifcut.cli.screen import print_json, print_table
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import terms
from motifcut.runtime.errors import require

_LARGEST_DRAWN = 20
_FORMS = """
Other forms:
  clique7            a clique of any size
  0-1,1-2,2-3        a connected pattern of 2 to 6 nodes; arcs are 0>1 and 0<>1
  mfinder3:38        an mfinder id, after the number of nodes
  wedge@1,2          anchors: only these nodes count
  M5+2*M6            a weighted union
  paw:non-induced    an instance's nodes may have further edges
  diamond:edges      weight goes on an instance's edges, not on all its pairs
  triangle:product   with --weighted: how an instance's edges combine, as --combine"""


@click.command()
@options.as_json
def methods(as_json: bool) -> None:
    """List the methods."""
    rows = listing.methods()
    if as_json:
        print_json({"methods": rows})
    else:
        print_table([{key: row[key] for key in ("name", "kind", "summary")} for row in rows])


@click.command()
@click.argument("names", metavar="[MOTIF]...", nargs=-1)
@click.option("--plot", metavar="FILE", help="Draw them, as .png, .pdf or .svg.")
@options.as_json
def motifs(names: tuple[str, ...], plot: str | None, as_json: bool) -> None:
    """List or draw the given motifs, or all that have names."""
    named = {row["name"]: row for row in listing.motifs()}
    chosen = [term for name in names or named for _, term in terms(parse_motif(name))]
    rows = [
        named.get(motif.name) or {"name": motif.name, "pattern": motif.pattern, "aliases": []}
        for motif in chosen
    ]
    if plot:
        from motifcut.plots.motif import draw_motifs
        from motifcut.plots.style import save_plot

        largest = max(motif.size for motif in chosen)
        require(largest <= _LARGEST_DRAWN, f"a drawn motif has at most {_LARGEST_DRAWN} nodes")
        save_plot(lambda: draw_motifs(chosen), plot)
    if as_json:
        print_json({"motifs": rows})
    elif not plot:
        print_table([row | {"aliases": "  ".join(row["aliases"])} for row in rows])
        if not names:
            click.echo(_FORMS)
