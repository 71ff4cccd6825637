"""`motifcut-mfinder`: mfinder's flags and files, answered by the native census."""

import logging
import os
import sys
from pathlib import Path
from typing import Any

import click

from motifcut.cli import options
from motifcut.cli.main import exit_code
from motifcut.cli.screen import working
from motifcut.motif.census.rule import Rule
from motifcut.runtime.budget import LOG
from motifcut.runtime.errors import require
from motifcut.runtime.files import check_writable


class _WholeFlags(click.Command):
    """Click would read an unknown flag such as -rs as -r with the value s."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        known = {flag for parameter in self.get_params(ctx) for flag in parameter.opts}
        for word in args:
            require(
                word in known or not (word[:1] == "-" and word[1:2].isalpha()),
                f"the flag {word} is not supported; -h lists those that are",
            )
        return super().parse_args(ctx, args)


@click.command(
    "motifcut-mfinder", cls=_WholeFlags, context_settings={"help_option_names": ["-h", "--help"]}
)
@click.argument("network")
@click.option("-s", "size", default=3, help="Nodes in a motif [3].")
@click.option("-r", "random_graphs", default=100, help="Random graphs [100].")
@click.option("-nd", "undirected", is_flag=True, help="The network is undirected.")
@click.option("-f", "prefix", help="Start of the files' names [the network's, without its suffix].")
@click.option("-p", "samples", type=int, help="Estimate from this many samples.")
@click.option("-omat", "matrix", is_flag=True, help="Write PREFIX_MAT.txt.")
@click.option("-omem", "all_members", is_flag=True, help="Write PREFIX_MEMBERS.txt.")
@click.option("-ospmem", "member_id", type=int, help="The same, for the shape with this id.")
@click.option("-maxmem", "most", type=click.IntRange(1), default=1000, help="Members a shape.")
@click.option("-z", "z", default=Rule.z, help="A motif's z-score is above this [2].")
@click.option("-m", "factor", default=Rule.factor, help="Its count over the random mean [1.1].")
@click.option("-u", "disjoint", default=Rule.disjoint, help="Its least disjoint instances [4].")
@click.option("-nu", "any_disjoint", is_flag=True, help="The same as -u 0.")
@click.option("-q", "quiet", is_flag=True, help="Print nothing.")
@options.random_seed
@options.limits
def mfinder(network: str, size: int, member_id: int | None, **flags: Any) -> None:
    """Find network motifs, and write PREFIX_OUT.txt as mfinder does."""
    import motifcut
    from motifcut.mfinder.reports import write_reports

    prefix, directed = flags["prefix"] or os.path.splitext(network)[0], not flags["undirected"]  # noqa: PTH122
    check_writable(Path(f"{prefix}_OUT.txt"))
    rule = Rule(flags["z"], flags["factor"], 0 if flags["any_disjoint"] else flags["disjoint"])
    settings = {key: flags[key] for key in ("random_graphs", "samples", "random_seed")}
    with working(flags):
        if flags["quiet"]:
            LOG.setLevel(logging.ERROR)
        graph = motifcut.read_graph(network, directed=directed)
        census = motifcut.census(graph, size, directed=directed, **settings)
        ids = [entry.mfinder_id for entry in census.motifs]
        require(member_id in (None, *ids), f"no shape of {size} nodes has the id {member_id}")
        members = [member_id] if member_id else ids if flags["all_members"] else []
        summary = write_reports(
            census,
            graph,
            prefix,
            matrix=flags["matrix"],
            members=members,
            most_members=flags["most"],
            rule=rule,
        )
    if not flags["quiet"]:
        click.echo(summary, nl=False)


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    sys.exit(exit_code(command=mfinder))
