"""Parameters as part of a file's name, in a form that can be read back.

`{"alpha": 0.9, "sizes": [3, 4]}` is `alpha=0.9~sizes=3+4`, and no parameter at all is `default`.
Other characters are escaped as in a URL. A comma would not do: Snakemake passes wildcards to a
cluster's jobs as a list with commas.
"""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import quote, unquote

from motifcut.runtime.errors import require

DEFAULT = "default"
#: File systems allow 255 bytes, and a suffix must still fit.
_LONGEST = 200
#: Stands between the start of a name that was too long and the hash that ends it.
SHORTENED = "@"


def escaped(text: str) -> str:
    """Text as one part of a path. A leading dot would hide the file, or leave its folder."""
    safe = quote(text, safe="").replace("~", "%7E")
    return f"%2E{safe[1:]}" if safe.startswith(".") else safe


def _scalar(text: str) -> Any:
    text = unquote(text)
    with suppress(ValueError):
        return json.loads(text, parse_constant=str)
    return text


def _encoded(value: Any) -> str:
    if isinstance(value, list):
        return "+".join(map(_encoded, value)) + "+" * (len(value) < 2)
    if isinstance(value, str) and value and _scalar(escaped(value)) == value:
        return escaped(value)
    return escaped(json.dumps(value))  # text that looks like a number keeps its quotes


def _decoded(text: str) -> Any:
    return [_scalar(part) for part in text.split("+") if part] if "+" in text else _scalar(text)


def shortened(name: str) -> str:
    """A name that is too long ends in a hash, and only the config can say what it stands for."""
    if len(name) <= _LONGEST:
        return name
    return f"{name[: _LONGEST - 13]}{SHORTENED}{hashlib.sha256(name.encode()).hexdigest()[:12]}"


def parameters_name(parameters: Mapping[str, Any]) -> str:
    pairs = (f"{key}={_encoded(value)}" for key, value in sorted(parameters.items()))
    return shortened("~".join(pairs)) or DEFAULT


def named_parameters(name: str) -> dict[str, Any]:
    """The reverse of `parameters_name`."""
    require(SHORTENED not in name, "its name was shortened, and no job of this config has it")
    pairs = [] if name == DEFAULT else [part.partition("=") for part in name.split("~")]
    require(
        all(key and equals for key, equals, _ in pairs),
        f"write its parameters as NAME=VALUE~NAME=VALUE or as {DEFAULT}, not {name!r}",
    )
    return {key: _decoded(value) for key, _, value in pairs}
