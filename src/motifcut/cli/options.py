"""Options that several commands share."""

from collections.abc import Callable, Iterable
from dataclasses import fields
from typing import Any

import click

from motifcut.api.keywords import Unasked
from motifcut.io.options import ReadOptions
from motifcut.runtime.errors import require
from motifcut.runtime.options import Option

Decorator = Callable[[Any], Any]


def together(*decorators: Decorator) -> Decorator:
    def apply(function: Any) -> Any:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def _flag(name: str) -> str:
    return name.replace("_", "-")


def _from_option(option: Option) -> Decorator:
    flag = _flag(option.name)
    if option.kind is bool:
        names = f"--{flag}/--no-{flag}" if option.default else f"--{flag}"
        return click.option(names, is_flag=True, default=option.default, help=option.help)
    kind: Any = click.Choice(option.choices) if option.choices else option.kind
    return click.option(
        f"--{flag}", type=kind, default=option.default, show_default=True, help=option.help
    )


def declared(options: Iterable[Option]) -> Decorator:
    return together(*map(_from_option, options))


def _reading(name: str, text: str, default: Any) -> Decorator:
    if name in ("header", "weighted"):
        return click.option(f"--{name}/--no-{name}", default=None, help=text)
    if name in ("two_mode", "hypergraph"):
        return click.option(f"--{_flag(name)}", is_flag=True, help=text)
    if name == "min_weight":
        return click.option("--min-weight", type=float, metavar="X", help=text)
    return click.option(f"--{_flag(name)}", default=default, metavar="TEXT", help=text)


def _only_one(motifs: tuple[str, ...]) -> str:
    require(len(motifs) == 1, "this command takes one motif; a union is written as edge+triangle")
    return motifs[0]


as_json = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
verbose = click.option(
    "-v",
    "--verbose",
    is_flag=True,
    expose_value=False,
    callback=lambda context, _, value: context.meta.update(verbose=value),
    help="Also print routine notices.",
)
random_seed = click.option(
    "--random-seed",
    type=int,
    default=0,
    show_default=True,
    help="The same seed gives the same result.",
)


def motifs(default: str, choose: Callable[[tuple[str, ...]], Any] = tuple) -> Decorator:
    def callback(context: click.Context, _: Any, given: tuple[str, ...]) -> Any:
        is_default = context.get_parameter_source("motif") == click.core.ParameterSource.DEFAULT
        return choose((Unasked(default),) if is_default else given)

    return together(
        click.option(
            "--motif",
            multiple=True,
            default=[default],
            callback=callback,
            show_default=True,
            help="See `motifcut motifs`.",
        ),
        click.option(
            "--non-induced", is_flag=True, help="Allow an instance's nodes further edges."
        ),
        click.option(
            "--weights-on",
            type=click.Choice(["pairs", "edges"]),
            help="Which pairs of an instance get weight [all].",
        ),
        click.option(
            "--combine",
            type=click.Choice(["mean", "product", "geometric", "min"]),
            help="With --weighted: how an instance's weight follows from its edges' [mean].",
        ),
    )


motif = motifs("triangle", _only_one)
truth = together(
    click.option("--truth", metavar="FILE", help="Known communities, or a node attribute."),
    click.option(
        "--truth-format",
        type=click.Choice(["labels", "communities"]),
        help="A label a node, or a community a line [guessed].",
    ),
    click.option("--truth-column", metavar="NAME", help="The column of classes [guessed]."),
)
limits = together(
    click.option("--threads", type=int, help="How many [all cores]."),
    click.option(
        "--time-limit", type=float, metavar="SECONDS", help="Stop with exit code 3 after this long."
    ),
    click.option(
        "--memory-limit", metavar="SIZE", help="Such as 500M or 4G, beyond the interpreter's own."
    ),
)
reading = together(
    *(
        _reading(attribute.name, attribute.metadata["help"], attribute.default)
        for attribute in fields(ReadOptions)
        if attribute.metadata
    ),
    click.option(
        "--node-table",
        multiple=True,
        metavar="FILE",
        callback=lambda _, __, paths: list(paths) or None,
        help="Node attributes, with the ids in the first column; may be repeated.",
    ),
    click.option("--label", metavar="COLUMN", help="The attribute to show in place of the ids."),
)
graph_input = together(
    click.argument("graph"),
    as_json,
    verbose,
    limits,
    click.option("--directed", is_flag=True, help="Read the edges as arcs."),
    reading,
)
