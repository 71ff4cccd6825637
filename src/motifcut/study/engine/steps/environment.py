"""Build or find a program's conda environment, or fetch its container, and note what it holds."""

import json
import shutil
import subprocess
from pathlib import Path

from motifcut.results.provenance import provenance
from motifcut.runtime.errors import require
from motifcut.runtime.files import file_sha256, write_text
from motifcut.runtime.locks import FOLDER
from motifcut.study.engine import environments
from motifcut.study.engine.code import short_hash
from motifcut.study.engine.dependencies import dependencies
from motifcut.study.engine.records import Record, hashed, write_record
from motifcut.study.engine.spec_types import EnvironmentWork, Spec
from motifcut.study.engine.steps.supervisor import fault

_BUILT = FOLDER / "environments"
_CONDA = ("micromamba", "mamba", "conda")


def _call(*line: str) -> None:
    code = subprocess.run(line, stdin=subprocess.DEVNULL, check=False).returncode
    require(code == 0, f"{Path(line[0]).name} {line[1]} ended with exit code {code}")


def _create(file: Path, name: str) -> Path:
    """A file with new content gets a new environment, and one that was cut short is removed."""
    prefix = _BUILT / f"{name}-{file_sha256(file)[:12]}"
    if not (prefix / ".complete").exists():
        shutil.rmtree(prefix, ignore_errors=True)
        conda = environments.tool(*_CONDA)
        _call(conda, "env", "create", "--yes", "--prefix", str(prefix.absolute()), "-f", str(file))
        (prefix / ".complete").touch()
    return prefix


def _conda(given: str, name: str) -> Path:
    """From a YAML file, or the folder or the name of one that exists."""
    path = Path(given).expanduser()
    if path.suffix in (".yaml", ".yml"):
        require(path.is_file(), f"there is no file {path}")
        return _create(path, name)
    if (path / "conda-meta").is_dir():
        return path
    line = [environments.tool(*_CONDA), "env", "list", "--json"]
    known = json.loads(subprocess.run(line, capture_output=True, check=True).stdout)["envs"]
    named = [prefix for prefix in map(Path, known) if prefix.name == given]
    require(named, f"there is no conda environment {given!r}")
    return named[0]


def _image(given: str) -> Path:
    tool = environments.container_tool()
    if "://" not in given:
        require(Path(given).expanduser().exists(), f"there is no image {given}")
        return Path(given).expanduser()
    image = _BUILT / f"{short_hash(given.encode())}.sif"
    if not image.exists():
        _BUILT.mkdir(parents=True, exist_ok=True)
        _call(tool, "pull", "--force", str(part := image.with_suffix(".part.sif")), given)
        part.replace(image)
    return image


def _prepare(kind: str, given: str, listing: Path) -> Record:
    """Jobs rest on the `listing` of its content, so building the same again reruns none."""
    place = _conda(given, listing.stem) if kind == "conda" else _image(given)
    if kind == "conda":
        content = environments.packages(str(place))
    else:
        content = {"image": file_sha256(place) if place.is_file() else given}
    write_text(listing, "".join(f"{name} {version}\n" for name, version in content.items()))
    found = Record(kind=kind, given=given, place=str(place), content=content)
    outputs = [hashed("environment", listing)]
    return found | {"state": environments.state(str(place)), "outputs": outputs}


def run(spec: Spec[EnvironmentWork], output: str) -> None:
    work = spec["work"]
    try:
        record = _prepare(work["kind"], work["given"], Path(output).with_suffix(".txt"))
    except Exception as error:
        record = fault(error)
    write_record(output, record | {"provenance": provenance([], work), "basis": dependencies(spec)})
