"""How the workflow was started, noted in the records of what it shows.

It reaches the steps through the environment: as a rule's parameter, another spelling of the same
config would rerun the rule.
"""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_VARIABLE = "MOTIFCUT_WORKFLOW_ARGUMENTS"


def announce(files: Sequence[str], values: Sequence[str]) -> None:
    arguments = ["--configfile", *files] if files else []
    os.environ[_VARIABLE] = json.dumps(arguments + (["--config", *values] if values else []))


def invocation(record: str) -> dict[str, Any]:
    """`folder` leads from the record to the working directory, so the two can move together."""
    return {
        "arguments": json.loads(os.environ.get(_VARIABLE, "[]")),
        "directory": str(Path.cwd()),
        "folder": os.path.relpath(Path.cwd(), Path(record).resolve().parent),
    }
