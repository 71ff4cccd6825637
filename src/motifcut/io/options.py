"""What a user can say about a file where it does not speak for itself."""

import math
from dataclasses import dataclass, field
from numbers import Real
from typing import Any

from motifcut.runtime.errors import require

#: As the weight column, it means that only repeats count.
NO_COLUMN = "none"


def _option(text: str, default: Any = None) -> Any:
    return field(default=default, metadata={"help": text})


@dataclass(frozen=True)
class ReadOptions:
    format: str | None = _option("The file's format, where neither its name nor content shows it.")
    member: str | None = _option("The file in an archive, the sheet in a workbook, or the matrix.")
    encoding: str | None = _option("The text encoding, such as cp1250.")
    delimiter: str | None = _option("What separates columns: one character, 'tab' or 'space'.")
    header: bool | None = _option("Whether the first row names the columns.")
    columns: str | None = _option(
        "The two columns of an edge, by name or number: 'from,to', '2,3'."
    )
    two_mode: bool = _option(
        "The two ends are different kinds of node. Ids become COLUMN:id, or L7 and R7.", False
    )
    hypergraph: bool = _option(
        "Read groups: a hyperedge a line, or a table of node and hyperedge.", False
    )
    comments: str = _option("The characters that start a comment line; '' for none.", "#%")
    id_attribute: str | None = _option("The node attribute that holds the ids, such as 'id'.")
    weighted: bool | None = _option("Whether to use the edges' weights. Repeated edges add up.")
    weight_column: str | None = _option(
        "The column or edge attribute of the weights; 'none' counts repeats. Implies --weighted."
    )
    min_weight: float | None = _option("Drop lighter edges first; also without --weighted.")
    decimal: str | None = _option("The decimal mark of the weights, '.' or ',' [guessed].")
    #: Whether the edges will be used as arcs, so that two directions are no repeat.
    directed: bool = False

    def __post_init__(self) -> None:
        least: Any = self.min_weight
        require(
            least is None or (isinstance(least, Real) and 0 <= float(least) < math.inf),
            f"--min-weight takes a finite number, 0 or more, not {least!r}",
        )
        require(
            self.weighted in (None, True, False),
            f"`weighted` is True or False, not {self.weighted!r}; `weight_column` names a column",
        )
        require(
            self.decimal in (None, ".", ","), f"--decimal takes '.' or ',', not {self.decimal!r}"
        )
        if self.format == "hyperedges":
            object.__setattr__(self, "hypergraph", True)
        if self.weight_column is not None:
            object.__setattr__(self, "weight_column", str(self.weight_column).strip())
            require(self.weight_column, "--weight-column takes a column's name or number")

    @property
    def keeps_weights(self) -> bool:
        return self.weight_column is not None if self.weighted is None else bool(self.weighted)

    @property
    def needs_weights(self) -> bool:
        """Whether weights are read, if only to drop light edges."""
        return self.keeps_weights or self.min_weight is not None

    @property
    def named_weights(self) -> str | None:
        """The column or attribute that the weights are to be read from, if the user named one."""
        is_named = self.needs_weights and self.weight_column != NO_COLUMN
        return self.weight_column if is_named else None
