"""The workflow's configuration: defaults, changes and the schema, with one line for the first
fault.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from motifcut.runtime.errors import InputError, suggestion


@contextmanager
def at(place: str) -> Iterator[None]:
    """Put a place in the config before any complaint that has none yet."""
    try:
        yield
    except InputError as error:
        if str(error).startswith("config: "):
            raise
        raise InputError(f"config: {place}: {error}") from None


def _merged(defaults: Any, changes: Any) -> Any:
    if not (isinstance(defaults, Mapping) and isinstance(changes, Mapping)):
        return changes
    return {
        **defaults,
        **{key: _merged(defaults.get(key), setting) for key, setting in changes.items()},
    }


def _own_copy(entry: dict[str, Any]) -> dict[str, Any]:
    """A `path` replaces a listed dataset's `url`, and null removes any other key."""
    kept = {key: value for key, value in entry.items() if value is not None}
    if isinstance(kept.get("truth"), dict):
        kept["truth"] = _own_copy(kept["truth"])
    return {key: value for key, value in kept.items() if key != "url" or "path" not in kept}


def _open_to_files(listed: dict[str, Any], changes: Any) -> dict[str, Any]:
    """A file of the user's replaces a listed dataset's model, with our title and digest for it."""
    has_file = isinstance(changes, Mapping) and (changes.get("path") or changes.get("url"))
    if not has_file or "model" not in listed:
        return listed
    return {key: listed[key] for key in ("nodes", "edges", "credit") if key in listed}


def complete(changes: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The defaults in the `config` folder, with the user's changes laid over them, checked."""
    datasets, defaults, schema = (
        yaml.safe_load((folder / f"{name}.yaml").read_bytes())
        for name in ("datasets", "config", "schema")
    )
    for path in sorted(folder.glob("studies/*.yaml")):
        study = yaml.safe_load(path.read_bytes())
        schema["properties"]["studies"]["items"]["enum"].append(path.stem)
        schema["properties"][path.stem] = {
            "type": "object",
            "additionalProperties": False,
            "properties": study["schema"],
        }
        defaults[path.stem] = study["laptop"] | (
            study["full"] if changes.get("scale") == "full" else {}
        )
    if changes.get("experiments") and "studies" not in changes:  # this is not the demo
        defaults |= {"studies": [], "results": "results", "figures": "figures"}
    if isinstance(own := changes.get("datasets"), Mapping):
        for name, entry in datasets["datasets"].items():
            datasets["datasets"][name] = _open_to_files(entry, own.get(name))
    config = _merged(_merged(datasets, defaults), changes)
    for name, entry in config["datasets"].items() if isinstance(config["datasets"], dict) else ():
        if isinstance(entry, dict):
            config["datasets"][name] = _own_copy(entry)
    errors = list(jsonschema.Draft202012Validator(schema).iter_errors(config))
    if errors:
        first = min(errors, key=lambda one: one.validator != "additionalProperties")
        raise InputError(f"config: {_describe(first)}")
    return dict(config)


def _describe(error: Any) -> str:
    parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in error.absolute_path)
    place = "".join(parts).lstrip(".")
    if error.validator == "additionalProperties":
        known = error.schema.get("properties", {})
        key = str(next(key for key in error.instance if key not in known))
        return f"unknown key {f'{place}.{key}'.lstrip('.')!r}{suggestion(key, known)}"
    if error.validator in ("oneOf", "anyOf", "pattern") and "description" in error.schema:
        found = f", not {error.instance!r}" * isinstance(error.instance, str | int | float)
        return f"{place}: {error.schema['description']}{found}"
    return f"{place or 'top level'}: {error.message[:200]}"
