"""A function for each method, such as `motifcut.psmc`, with its signature and its help.

Both are made from the registry. `make docs` copies them to `__init__.pyi`, for type checkers.
"""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any, NamedTuple

from motifcut.api.keywords import Unasked
from motifcut.method.papers import PAPERS
from motifcut.method.registry import Method
from motifcut.runtime.options import Option

_WIDTH = 92


class Keyword(NamedTuple):
    name: str
    #: As it is written in source code.
    annotation: str
    default: Any
    help: str


SEED_KEYWORDS = (
    Keyword("seed_node", "Hashable | Iterable[Hashable] | None", None, "A seed's id, or a list."),
    Keyword("seeds", "PathLike | Iterable[Hashable] | None", None, "A file or list of seeds."),
)
RUN_KEYWORDS = (
    Keyword("truth", "Any", None, "Known communities to score against: a path, lists or labels."),
    Keyword("truth_format", "GroupsFormat | None", None, "What a truth file lists [guessed]."),
    Keyword("truth_column", "str | None", None, "The truth's column of classes [guessed]."),
    Keyword("random_seed", "int", 0, "The same seed gives the same result."),
)
_RETURNS = {
    "whole": "`nodes` and `conductance` are those of the cluster; `clusters` has the details.",
    "local": "`clusters` has a cluster for each seed, or one for all; `nodes` is the first.",
    "partition": "`clusters` has the parts, largest first, and `labels` each node's part.",
    "cover": "`clusters` has the groups, largest first. A node may be in several, or in none.",
}


def option_keyword(option: Option) -> Keyword:
    choices = ", ".join(f'"{choice}"' for choice in option.choices)
    kind = f"Literal[{choices}]" if choices else option.kind.__name__
    optional = " | None" if option.default is None else ""
    return Keyword(option.name, kind + optional, option.default, option.help)


def keywords_of(method: Method) -> list[Keyword]:
    seeds = SEED_KEYWORDS if method.kind == "local" else ()
    return [*seeds, *map(option_keyword, method.options), *RUN_KEYWORDS]


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent)


def _example(method: Method) -> str:
    arguments = ", seed_node=0" * (method.kind == "local") + ", clusters=2" * method.needs_clusters
    answer = {"partition": "labels", "cover": "clusters"}.get(method.kind, "nodes")
    return (
        ">>> import motifcut, networkx\n"
        ">>> graph = networkx.karate_club_graph()\n"
        f'>>> result = motifcut.{method.python_name}(graph, "triangle"{arguments})\n'
        f">>> {answer} = result.{answer}"
    )


def documentation(method: Method) -> str:
    motif = "The pattern to keep inside clusters; `motifs()` lists the names."
    parameters = [
        ("graph", "A `Graph`, a path, or anything else that `read_graph` takes."),
        ("motif : str", motif + " Several may be given in a list." * method.many_motifs),
        *(
            (f"{keyword.name} : {keyword.annotation} = {keyword.default!r}", keyword.help)
            for keyword in keywords_of(method)
        ),
        ("**keywords", "Limits, reading options and changes to the motif, as for `run`."),
    ]
    sections = {
        "Parameters": "\n".join(f"{name}\n{_wrapped(text, '    ')}" for name, text in parameters),
        "Returns": f"Result\n    {_RETURNS[method.kind]}",
        "Examples": _example(method),
        "References": _wrapped(PAPERS.get(method.name, "Our own method; see docs/best.md.")),
    }
    titled = (f"{title}\n{'-' * len(title)}\n{text}" for title, text in sections.items())
    return "\n\n".join([method.summary, *titled])


def method_function(method: Method) -> Callable[..., Any]:
    default = Unasked(method.default_motif)

    def function(graph: Any, motif: Any = default, **keywords: Any) -> Any:
        from motifcut.api.clustering import run

        return run(method.name, graph, motif, **keywords)

    *positional, rest = inspect.signature(function).parameters.values()
    named = [
        inspect.Parameter(keyword.name, inspect.Parameter.KEYWORD_ONLY, default=keyword.default)
        for keyword in keywords_of(method)
    ]
    vars(function)["__signature__"] = inspect.Signature([*positional, *named, rest])
    function.__name__ = function.__qualname__ = method.python_name
    function.__module__, function.__doc__ = "motifcut", documentation(method)
    return function
