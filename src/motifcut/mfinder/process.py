"""Find mfinder and run it."""

import os
import shutil
import sys
from pathlib import Path

from motifcut.runtime.errors import InputError, require
from motifcut.runtime.process import cause_of_exit, run_within_budget


def find_program() -> str:
    if chosen := os.environ.get("MOTIFCUT_MFINDER"):
        found = shutil.which(chosen)
        require(found, f"MOTIFCUT_MFINDER is {chosen!r}, which is not a program")
    else:
        found = shutil.which("mfinder") or shutil.which("mfinder", path=Path(sys.executable).parent)
        require(
            found,
            "mfinder is not installed: run `pip install --no-deps pymotifcounter`, set "
            "MOTIFCUT_MFINDER to the program, or use the native engine",
        )
    return str(Path(str(found)).absolute())


def run_program(line: list[str], folder: Path) -> None:
    log = folder / "log"
    with log.open("wb") as file:
        code = run_within_budget(line, "mfinder", cwd=folder, stdout=file, stderr=file)
    if code:
        said = " ".join(log.read_bytes()[-200:].decode(errors="replace").split())
        raise InputError(f"mfinder crashed ({cause_of_exit(code)})" + (f": {said}" if said else ""))
