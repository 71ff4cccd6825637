"""A paper's `extra_methods`: programs, or methods of ours, that join its exhibits."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypedDict

from motifcut.runtime.errors import require
from motifcut.study.engine.jobs import Catalogue, with_name

#: Every paper's protocol sets these.
_FIXED = ("method", "motif", "random_seed", "scope", "seeds", "among")


class PaperSettings(TypedDict):
    """A paper's section of the config. Each paper's `Settings` adds the rest of its schema."""

    extra_methods: list[str | dict[str, Any]]


@dataclass(frozen=True)
class Extra:
    name: str
    #: What the exhibits call it.
    label: str
    kind: str
    options: Mapping[str, Any]

    @property
    def parameters(self) -> dict[str, Any]:
        """For a paper's task. The options are kept apart, since the task has its own."""
        return {"method": self.name} | ({"options": self.options} if self.options else {})


def _extra(entry: str | Mapping[str, Any], graphs: Catalogue) -> Extra:
    options = with_name(entry)
    name, label = graphs.method_name(options.pop("name")), options.pop("label", None)
    spelt = ", ".join([name, *(f"{key}={value}" for key, value in options.items())])
    return Extra(name, label or spelt, graphs.kind(name), options)


def extra_methods(
    settings: PaperSettings,
    graphs: Catalogue,
    kinds: Collection[str],
    taken: Collection[str],
    fixed: Collection[str] = (),
) -> list[Extra]:
    """The config's entries, checked, and each once.

    The paper compares methods of these `kinds`, has the labels in `taken`, and sets the `fixed`
    options itself. One of its own methods may be listed, for the exhibits that lack it.
    """
    found: dict[str, Extra] = {}
    for entry in settings.get("extra_methods", ()):
        extra = _extra(entry, graphs)
        name, label = extra.name, extra.label
        require(
            extra.kind in kinds,
            f"extra_methods: {name} is a {extra.kind} method, "
            f"but this paper compares only {' and '.join(kinds)} methods",
        )
        for key in extra.options:
            require(
                key not in (*_FIXED, *fixed),
                f"extra_methods: {name} cannot be given {key!r}, which the paper's protocol sets",
            )
        graphs.check_options(name, extra.options)
        is_plain = label == name and not extra.options and name not in graphs.programs
        require(
            (is_plain or label not in taken) and found.setdefault(label, extra) == extra,
            f"extra_methods: {label!r} already stands for something else; give {name} "
            "another `label`",
        )
    return list(found.values())


def series_by_method(frame: Any, column: str) -> Any:
    """For a figure whose series are in `column`: a row that names its method gets that in front."""
    if "method" not in frame:
        return frame
    named = frame["method"].astype(str) + ", " + frame[column].astype(str)
    return frame.assign(**{column: named.where(frame["method"].notna(), frame[column])})
