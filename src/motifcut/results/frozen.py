"""Results cannot be changed, down to their nested mappings, and turn into plain JSON values."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from motifcut.runtime.errors import require

#: The version of saved results. Keys are only ever added within a version.
FORMAT_VERSION = 1


def check_version(version: Any, path: Any) -> None:
    require(type(version) is int, f"{path} is damaged: its format_version is not a whole number")
    require(version <= FORMAT_VERSION, f"{path} was saved by a newer motifcut; upgrade to read it")


class FrozenMapping(Mapping[str, Any]):
    """Unlike `MappingProxyType`, it can be pickled."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = {key: _freeze(value) for key, value in values.items()}

    def __getitem__(self, key: str) -> Any:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


def _freeze(value: Any) -> Any:
    if isinstance(value, dict):
        return FrozenMapping(value)
    if isinstance(value, list):
        nested = value and isinstance(value[0], dict | list)
        return tuple(map(_freeze, value) if nested else value)
    return value


def _thaw(value: Any) -> Any:
    if isinstance(value, Frozen):
        return value.to_dict()
    if isinstance(value, Mapping):
        return {key: _thaw(inner) for key, inner in value.items()}
    if isinstance(value, tuple):
        nested = value and isinstance(value[0], Frozen | Mapping | tuple)
        plain = not nested and not (value and hasattr(value[0], "item"))
        return list(value) if plain else [_thaw(inner) for inner in value]
    return value.item() if hasattr(value, "item") else value  # NumPy's scalars


class Frozen:
    """Base of the frozen dataclasses that the library returns."""

    def _public_fields(self) -> list[Any]:
        assert is_dataclass(self)
        return [field for field in fields(self) if not field.name.startswith("_")]

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, (dict, list)):
                object.__setattr__(self, name, _freeze(value))

    def to_dict(self) -> dict[str, Any]:
        """What `--json` prints. A field that defaults to None is left out while it is None."""
        values = ((field, getattr(self, field.name)) for field in self._public_fields())
        return {
            field.name: _thaw(value)
            for field, value in values
            if value is not None or field.default is not None
        }
