"""Write what follows from the code: the package's type stub, and the manual's reference.

`make docs` runs this. A test fails if either file is out of date.
"""

import inspect
import re
import textwrap
from dataclasses import fields, is_dataclass
from pathlib import Path

import click

import motifcut
from motifcut.api.keywords import Common
from motifcut.api.method_functions import (
    SEED_KEYWORDS,
    Keyword,
    documentation,
    keywords_of,
    option_keyword,
)
from motifcut.cli.main import motifcut as command_line
from motifcut.generators.models import MODELS
from motifcut.method.papers import PAPERS
from motifcut.method.registry import METHODS, Method

ROOT = Path(__file__).resolve().parent.parent
NOTE = "Written by `make docs` from the code. Do not edit."
_STUB_IMPORTS = """from collections.abc import Hashable, Iterable
from typing import Any, Literal, TypedDict, Unpack

from motifcut.api.keywords import Common, GraphLike, GroupsFormat, Motifs
from motifcut.runtime.files import PathLike
from motifcut.runtime.version import __version__ as __version__
"""


def _source(value: object) -> str:
    return f'"{value}"' if isinstance(value, str) else repr(value)


def _stub_function(name: str, parameters: list[str], result: str, text: str) -> str:
    lines = "".join(f"    {parameter},\n" for parameter in parameters)
    docstring = textwrap.indent(f'"""{text}\n"""', "    ")
    return f"def {name}(\n{lines}) -> {result}:\n{docstring}\n"


def _stub_method(method: Method) -> str:
    parameters = [
        "graph: GraphLike",
        f'motif: {"Motifs" if method.many_motifs else "str"} = "{method.default_motif}"',
        "*",
        *(f"{one.name}: {one.annotation} = {_source(one.default)}" for one in keywords_of(method)),
        "**keywords: Unpack[Common]",
    ]
    return _stub_function(method.python_name, parameters, "Result", documentation(method))


def _stub_options(name: str, base: str, keywords: list[Keyword]) -> str:
    """Every keyword that some method or model takes, with each type that it has in any."""
    types: dict[str, dict[str, None]] = {}
    for keyword in keywords:
        types.setdefault(keyword.name, {}).update(dict.fromkeys(keyword.annotation.split(" | ")))
    lines = "".join(f"    {key}: {' | '.join(kinds)}\n" for key, kinds in types.items())
    return f"class {name}({base}, total=False):\n{lines}"


def _stub_dispatcher(name: str, rest: str, first: str | None = None) -> str:
    """`run` and `generate`, whose further keywords depend on their first argument."""
    function, parameters = getattr(motifcut, name), []
    source = inspect.getsource(function)
    for line in source[source.index("(") + 1 : source.index(") ->")].split(",\n"):
        if line.strip():
            parameters.append(re.sub(r"(\*\*\w+): Any", rf"\1: Unpack[{rest}]", line.strip()))
    parameters[0] = first or parameters[0]
    result = inspect.signature(function).return_annotation.__name__
    return _stub_function(name, parameters, result, inspect.getdoc(function) or "")


def stub() -> str:
    exports = "".join(
        f"from motifcut.{home} import {name} as {name}\n"
        for name, home in motifcut._HOME_OF.items()
        if name not in ("run", "generate")
    )
    of_methods = [option for method in METHODS.values() for option in method.options]
    of_models = [option for model in MODELS.values() for option in model.options]
    models = ", ".join(map(_source, MODELS))
    parts = [
        f"# {NOTE}\n\n{_STUB_IMPORTS}{exports}",
        _stub_options("_Options", "Common", [*SEED_KEYWORDS, *map(option_keyword, of_methods)]),
        _stub_options("_Parameters", "TypedDict", list(map(option_keyword, of_models))),
        _stub_dispatcher("run", "_Options"),
        _stub_dispatcher("generate", "_Parameters", f"model: Literal[{models}]"),
        *map(_stub_method, METHODS.values()),
    ]
    return "\n".join(parts)


def _flag_table(parameters: list[click.Parameter]) -> str:
    rows = ["| flag | meaning |", "|---|---|"]
    for parameter in parameters:
        record = parameter.get_help_record(click.Context(command_line))
        if record and record[1]:
            flag, meaning = (" ".join(text.replace("|", r"\|").split()) for text in record)
            rows.append(f"| `{flag}` | {meaning} |")
    return "\n".join(rows) if len(rows) > 2 else ""


def _method_note(name: str) -> str:
    """Its function is named, so that a search for that finds it. Empty for a graph model."""
    function = f"In Python: `{METHODS[name].python_name}`." if name in METHODS else ""
    return f"{function} {PAPERS.get(name, '')}".strip()


def _flags(command: click.Command) -> set[str]:
    return {parameter.opts[-1] for parameter in command.params}


def _command_section(title: str, command: click.Command, shared: set[str], more: str = "") -> str:
    own = [parameter for parameter in command.params if parameter.opts[-1] not in shared]
    usage = " ".join(command.collect_usage_pieces(click.Context(command)))
    text = inspect.cleandoc(command.help or "")
    return "\n\n".join(filter(None, [f"### `{title} {usage}`", text, more, _flag_table(own)]))


def _subcommands(name: str) -> dict[str, click.Command]:
    group = command_line.commands[name]
    assert isinstance(group, click.Group)
    context = click.Context(group)
    found = {inner: group.get_command(context, inner) for inner in group.list_commands(context)}
    return {inner: command for inner, command in found.items() if command}


def _commands() -> list[str]:
    info = command_line.commands["info"]
    sections = [
        "## Commands",
        "Every command that reads a `GRAPH` takes these flags, save that `compare` has only those "
        "for reading.",
        _flag_table(info.params),
    ]
    for name, command in command_line.commands.items():
        if not isinstance(command, click.Group):
            shared = _flags(info) if "graph" in _flags(command) else set()
            sections.append(_command_section(name, command, shared))
    for group, title in (("run", "Methods"), ("generate", "Graph models")):
        commands = _subcommands(group)
        shared = set.intersection(*map(_flags, commands.values()))
        common = shared - (_flags(info) if group == "run" else set())
        flags = [flag for flag in next(iter(commands.values())).params if flag.opts[-1] in common]
        sections += [f"## {title}", f"Every `{group}` command takes:", _flag_table(flags)]
        sections += [
            _command_section(f"{group} {name}", command, shared, _method_note(name))
            for name, command in commands.items()
        ]
    return sections


def _class_section(name: str, kind: type) -> str:
    lines = [f"### `{name}`", inspect.getdoc(kind) or ""]
    if is_dataclass(kind):
        names = [f"`{field.name}`" for field in fields(kind) if not field.name.startswith("_")]
        lines.append(f"Fields: {', '.join(names)}.")
    members = [
        f"- `{member}{'()' * inspect.isfunction(value)}`: {' '.join(value.__doc__.split())}"
        for member, value in vars(kind).items()
        if not member.startswith("_") and hasattr(value, "__get__") and value.__doc__
    ]
    return "\n\n".join(filter(None, [*lines, "\n".join(members)]))


def _function_section(name: str) -> str:
    function = getattr(motifcut, name)
    signature = inspect.signature(function)
    bare = [one.replace(annotation=one.empty) for one in signature.parameters.values()]
    heading = f"{name}{inspect.Signature(bare)}"
    return f"### `{name}`\n\n```text\n{heading}\n\n{inspect.getdoc(function)}\n```"


def reference() -> str:
    names = list(motifcut._HOME_OF)
    classes = [name for name in names if inspect.isclass(getattr(motifcut, name))]
    common = ", ".join(f"`{name}`" for name in Common.__annotations__)
    sections = [
        f"<!-- {NOTE} -->\n# Reference",
        "[Commands](#commands) · [Methods](#methods) · [Graph models](#graph-models) · "
        "[Functions](#functions) · [Classes](#classes)",
        *_commands(),
        "## Functions",
        "Each method is also a function, with `_` for `-` and its flags as keywords: "
        '`motifcut.best_local(graph, "triangle", seed_node=3, max_size=50)`.',
        f"`**common` stands for {common}. They mean what the flags of those names do.",
        *(_function_section(name) for name in names if name not in classes),
        "## Classes",
        *(_class_section(name, getattr(motifcut, name)) for name in classes),
    ]
    return "\n\n".join(sections) + "\n"


def generated() -> dict[Path, str]:
    return {ROOT / "src/motifcut/__init__.pyi": stub(), ROOT / "docs/reference.md": reference()}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
