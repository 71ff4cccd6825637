"""An outside program as the config describes it: its command, placeholders and files."""

import ast
import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from motifcut.runtime.errors import InputError, require, suggestion
from motifcut.study.engine import environments

#: What the workflow fills in. Any other placeholder is a parameter of the program.
SUPPLIED = ("graph", "output", "nodes", "motif", "seeds", "random_seed", "threads", "seconds")
#: These too, unless the config gives them a value as the program's own.
SUPPLIED_UNLESS_GIVEN = ("clusters", "weights", "scope")
#: `{name}` is a placeholder and `{{name}}` the text `{name}`. Other braces are only text.
_PLACEHOLDER = re.compile(r"\{(\{\w+\})\}|\{([A-Za-z_]\w*)\}")
_SHELL_WORDS = (">", ">>", "<", "|", "&&", "||", ";", "2>")
_YAML, _LONGEST_PATH = (".yaml", ".yml"), 250


def search_path() -> str:
    """`PATH` as if our environment were activated, so that `python` is the one that runs us."""
    return os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", os.defpath)])


def imports_beside(script: str) -> list[Path]:
    """The files in a Python script's own folder that it imports. For a package, all its modules."""
    try:
        nodes = list(ast.walk(ast.parse(Path(script).read_bytes())))
    except (OSError, SyntaxError, ValueError):
        return []
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and node.module]
    found = []
    for top in dict.fromkeys(Path(script).with_name(name.partition(".")[0]) for name in names):
        found += [top.with_suffix(".py"), *sorted(top.rglob("*.py"))]
    return [path for path in found if path.is_file()]


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


class Program:
    def __init__(self, name: str, entry: Mapping[str, Any]) -> None:
        self.name, self.entry, self.kind = name, entry, entry["kind"]
        self.defaults = dict(entry.get("parameters", {}))
        self._place, command = f"programs.{name}", entry["command"]
        try:
            self.words = shlex.split(command) if isinstance(command, str) else [*map(str, command)]
        except ValueError as error:
            raise InputError(f"{self._place}.command: {str(error).lower()}") from None
        found = (match[2] for word in self.words for match in _PLACEHOLDER.finditer(word))
        self.placeholders = list(dict.fromkeys(filter(None, found)))
        self.needs_clusters = "clusters" in self.placeholders and "clusters" not in self.defaults
        #: `conda` or `container`, with its value.
        self.home = next(
            ((key, entry[key]) for key in ("conda", "container") if key in entry), None
        )
        require(
            not entry.keys() >= {"conda", "container"},
            f"{self._place} has both conda and container; give one",
        )

    def check(self, options: Mapping[str, Any]) -> None:
        """Refuse a command that cannot run with these values of its parameters."""
        place, values = f"{self._place}.command", self.defaults | dict(options)
        own = [name for name in self.placeholders if name not in SUPPLIED]
        for name in values:
            require(name in own, f"{self.name} has no option {name!r}{suggestion(name, own)}")
        for name in own:
            require(
                name in values or name in SUPPLIED_UNLESS_GIVEN,
                f"{place} has the unknown placeholder {{{name}}}{suggestion(name, SUPPLIED)}; "
                "a parameter of its own needs a value",
            )
        reads = "weights" if "weights" in self.placeholders else "graph"
        for name in (reads, "output", *["seeds"] * (self.kind == "local")):
            require(name in self.placeholders, f"{place} lacks {{{name}}}")
        require(
            self.kind == "local" or "seeds" not in self.placeholders,
            f"{place} has {{seeds}}, but the program's kind is not local",
        )
        for word in self.words if isinstance(self.entry["command"], str) else ():
            require(
                word not in _SHELL_WORDS,
                f"{place} is not run by a shell; for {word!r}, put it in a script",
            )

    def _executable(self) -> str | None:
        return shutil.which(Path(self.words[0]).expanduser(), path=search_path())

    def _listed(self) -> list[Path]:
        """Its `files`, and its conda file."""
        conda = [self.entry["conda"]] if self.entry.get("conda", "").endswith(_YAML) else []
        return [Path(file).expanduser() for file in (*self.entry.get("files", ()), *conda)]

    def named_paths(self) -> list[Path]:
        """All that may be a file of the program, whether or not it exists yet."""
        words = (word for word in self.words if word and not _PLACEHOLDER.search(word))
        return [*self._listed(), *(Path(word) for word in words if len(word) < _LONGEST_PATH)]

    def lacking(self, used: Iterable[str] = ()) -> str | None:
        """Why it cannot start. Only the files that it has `used` show which words name a file."""
        # A bare name may be that of a program within its own environment.
        if not self._executable() and not (self.home and not self.words[0].startswith(".")):
            return f"{self._place}.command: there is no program {self.words[0]!r} to run"
        gone = {*self._listed(), *set(map(Path, used)).intersection(self.named_paths())}
        for path in sorted(path for path in gone if not path.exists()):
            return f"{self._place}.files: there is no {path}"
        return None

    def files(self) -> list[str]:
        """Those listed, all within a listed folder, and any that a word of the command names."""
        within = [path for folder in self._listed() for path in sorted(folder.rglob("*"))]
        paths = [*self.named_paths(), *(one for one in within if "__pycache__" not in one.parts)]
        # Python itself is noted in every record, whichever path leads to it.
        first = Path(self.words[0])
        if not (self.home or first.name.startswith("python") or first.is_file()):
            paths.append(Path(self._executable() or ""))
        return list(dict.fromkeys(str(path) for path in paths if path.is_file()))

    def unlisted_imports(self) -> Iterator[tuple[str, Path]]:
        """Each Python script of the program, with what it imports that is not watched."""
        files = self.files()
        watched = {Path(file).resolve() for file in files}
        for script in (file for file in files if file.endswith(".py")):
            for path in imports_beside(script):
                if path.resolve() not in watched:
                    yield script, path

    def variables(self) -> dict[str, str]:
        """The environment variables that it runs with."""
        if "environment" in self.entry:
            return environments.variables(self.entry["environment"])
        return dict(os.environ, PATH=search_path())

    def command(self, values: Mapping[str, Any]) -> list[str]:
        """The words are split first and filled in second, so a value is never read as syntax."""
        values = self.defaults | dict(values)
        words = [
            _PLACEHOLDER.sub(lambda match: match[1] or _text(values[match[2]]), word)
            for word in self.words
        ]
        words[0] = str(Path(words[0]).expanduser()) if words[0][:1] == "~" else words[0]
        environment = self.entry.get("environment")  # which the job adds, once it is built
        return environments.within(environment, words) if environment else words
