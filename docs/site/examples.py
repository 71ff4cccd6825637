"""Run one example of the gallery. docs/gallery/README.md says how one is written."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import yaml

from docs.site.errors import SiteError
from motifcut.study.engine.sources import file_name, sources

BLOCK = re.compile(r"^```(\w+)\n(.*?)^```\n", re.DOTALL | re.MULTILINE)
_COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
_ANY_LINES = "…"


@dataclass
class Example:
    name: str
    text: str
    figures: dict[str, str]
    interactive: bool = False
    datasets: list[str] = field(default_factory=list)
    packages: list[str] = field(default_factory=list)


@dataclass
class DataFile:
    url: str
    #: None if it is not at hand. The build never downloads.
    path: Path | None


def _yaml(path: Path) -> Any:
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def read_example(path: Path) -> Example:
    try:
        _, head, text = path.read_text(encoding="utf-8").split("---\n", 2)
        return Example(path.stem, text, **yaml.safe_load(head))
    except (TypeError, ValueError, yaml.YAMLError) as error:
        raise SiteError(f"the example {path.stem} has a faulty head: {error}") from None


def data_files(example: Example, root: Path, mirror: Path | None) -> dict[str, DataFile]:
    """By name, the files of its datasets: in the mirror, or where the workflow downloaded them."""
    registry = _yaml(root / "config/datasets.yaml")["datasets"]
    downloads = root / _yaml(root / "config/config.yaml")["downloads"]
    files = {}
    for dataset in example.datasets:
        if dataset not in registry:
            raise SiteError(f"the example {example.name} needs {dataset}, which is no dataset")
        for source in sources(registry[dataset]).values():
            name = file_name(source["url"])
            places = [folder / name for folder in (mirror, downloads / dataset) if folder]
            files[name] = DataFile(source["url"], next(filter(Path.is_file, places), None))
    return files


def why_skipped(example: Example, files: dict[str, DataFile]) -> str | None:
    if absent := [name for name, file in files.items() if not file.path]:
        return (
            f"no mirror or earlier download has {', '.join(absent)}; "
            "`make site MIRROR=DIR` takes the files from a folder"
        )
    if absent := [name for name in example.packages if not find_spec(name)]:
        return f"the package {', '.join(absent)} is not installed"
    return None


def _session(example: Example, block: str, folder: Path) -> str:
    """The block's commands, each with all that it prints."""
    programs = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    session = ""
    for command, shown in _COMMAND.findall(block):
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=folder,
            env=os.environ | {"PATH": programs, "PYTHONUNBUFFERED": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            check=False,
        )
        ran = f"$ {command}\n{done.stdout}"
        if done.returncode:
            raise SiteError(f"the example {example.name} exits with {done.returncode}:\n{ran}")
        printed = [line.split() for line in done.stdout.splitlines()]
        for line in shown.splitlines():
            if line not in ("", _ANY_LINES) and line.split() not in printed:
                raise SiteError(
                    f"the example {example.name} no longer prints `{line}`, "
                    f"so its words may be untrue:\n{ran}"
                )
        session += ran if ran.endswith("\n") else f"{ran}\n"
    return session


def run(example: Example, folder: Path) -> str:
    """Its text, with the real output in place of the excerpts."""

    def fill(block: re.Match[str]) -> str:
        if block[1] == "console":
            return f"```console\n{_session(example, block[2], folder)}```\n"
        if not (named := re.match(r"# (\S+)\n", block[2])):
            raise SiteError(f"the example {example.name} has a block that is no session or file")
        (folder / named[1]).write_text(block[2], encoding="utf-8")
        return block[0]

    text = BLOCK.sub(fill, example.text)
    for name in example.figures:
        if not (folder / name).is_file():
            raise SiteError(f"the example {example.name} does not write {name}")
    return text
