"""The shape of the package: what imports what, and what is public."""

import inspect
import re

import click
from helpers import ROOT

import motifcut
from motifcut.cli.main import motifcut as command_line


def test_imports_point_one_way():
    layout = (ROOT / "docs/development.md").read_text().partition("## Why")[0]
    order = re.findall(r"^\| `(\w+)` \|", layout, re.MULTILINE)
    for path in (ROOT / "src/motifcut").glob("*/**/*.py"):
        folder = path.relative_to(ROOT / "src/motifcut").parts[0]
        for imported in re.findall(r"^ *from motifcut\.(\w+)", path.read_text(), re.MULTILINE):
            assert order.index(imported) <= order.index(folder), (path, imported)


def _imports(folder):
    for path in (ROOT / "src/motifcut" / folder).rglob("*.py"):
        for imported in re.findall(r"^ *from motifcut\.([\w.]+)", path.read_text(), re.MULTILINE):
            yield path, imported


def test_the_helpers_of_a_method_stay_its_own():
    """What a second method needs belongs in `solvers`. The SMGP paper has three methods."""
    for path, imported in _imports("method"):
        if (owner := re.match(r"method\.\w+\.(\w+)\.", imported)) and owner[1] not in path.parts:
            assert (owner[1], path.stem) in {("smgp", "smgp_plus"), ("smgp", "emgp")}, path


def test_the_shared_table_logic_knows_no_format():
    for path, imported in _imports("io/tables"):
        assert not imported.startswith(("graph.readers.formats", "graph.readers.dispatch")), path


def test_the_manual_names_everything_public():
    manual = "".join(
        path.read_text() for path in (ROOT / "docs").glob("*.md") if path.stem != "reference"
    )
    commands = [name for name, one in command_line.commands.items() if not one.hidden]
    for name in (*motifcut.__all__[1:], *commands):
        assert re.search(rf"`{name.replace('_', '[-_]')}\b", manual), name
    assert all(getattr(motifcut, name) for name in motifcut.__all__)


def _commands(group, words):
    for name in group.list_commands(None):
        one = group.get_command(None, name)
        if isinstance(one, click.Group) and not one.hidden:
            yield from _commands(one, f"{words} {name}")
        elif not one.hidden:
            flags = [flag for option in one.params for flag in option.opts + option.secondary_opts]
            yield f"{words} {name}: {' '.join(flags)}"


def _names():
    for name in sorted(motifcut.__all__[1:]):
        value = getattr(motifcut, name)
        if inspect.isclass(value):
            members = {*vars(value), *getattr(value, "__dataclass_fields__", ())}
            parts = sorted(one for one in members if not one.startswith("_"))
        else:
            parts = inspect.signature(value).parameters
        yield f"{name}: {' '.join(parts)}".strip()


def test_the_public_surface_is_the_listed_one():
    """A line of the list may grow, but nothing may leave it: programs depend on it."""
    listed = (ROOT / "tests/interface/public.txt").read_text().splitlines()
    assert [*_names(), *_commands(command_line, "motifcut")] == listed
