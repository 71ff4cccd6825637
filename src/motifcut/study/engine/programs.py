"""An outside program as the config describes it: its command, placeholders and files."""

import os
import re
import shlex
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.runtime.errors import InputError, require, suggestion

#: What the workflow fills in. Any other placeholder is a parameter of the program.
SUPPLIED = ("graph", "output", "nodes", "motif", "seeds", "random_seed", "threads", "seconds")
#: These too, unless the config gives them a value as the program's own.
SUPPLIED_UNLESS_GIVEN = ("clusters", "weights", "scope")
#: `{name}` is a placeholder and `{{name}}` the text `{name}`. Other braces are only text.
_PLACEHOLDER = re.compile(r"\{(\{\w+\})\}|\{([A-Za-z_]\w*)\}")
_SHELL_WORDS = (">", ">>", "<", "|", "&&", "||", ";", "2>")


def search_path() -> str:
    """`PATH` as if our environment were activated, so that `python` is the one that runs us."""
    return os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", os.defpath)])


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
        require(self._executable(), f"{place}: there is no program {self.words[0]!r} to run")
        for file in self.entry.get("files", ()):
            require(Path(file).expanduser().exists(), f"{self._place}.files: there is no {file}")

    def _executable(self) -> str | None:
        return shutil.which(Path(self.words[0]).expanduser(), path=search_path())

    def files(self) -> list[str]:
        """Those listed, all within a listed folder, and any that a word of the command names."""
        listed = [Path(file).expanduser() for file in self.entry.get("files", ())]
        within = [path for folder in listed for path in sorted(folder.rglob("*"))]
        within = [path for path in within if "__pycache__" not in path.parts]
        paths = [*map(str, listed + within), *self.words]
        # Python itself is noted in every record, whichever path leads to it.
        if not Path(self.words[0]).name.startswith("python") and not os.path.isfile(self.words[0]):  # noqa: PTH113
            paths.append(self._executable() or "")
        # Unlike Path.is_file, this bears a word that is too long to be a file's name.
        return list(dict.fromkeys(str(Path(path)) for path in paths if os.path.isfile(path)))  # noqa: PTH113

    def variables(self) -> dict[str, str]:
        """The environment variables that it runs with."""
        return dict(os.environ, PATH=search_path())

    def command(self, values: Mapping[str, Any]) -> list[str]:
        """The words are split first and filled in second, so a value is never read as syntax."""
        values = self.defaults | dict(values)
        words = [
            _PLACEHOLDER.sub(lambda match: match[1] or _text(values[match[2]]), word)
            for word in self.words
        ]
        return [str(Path(words[0]).expanduser()) if words[0][:1] == "~" else words[0], *words[1:]]
