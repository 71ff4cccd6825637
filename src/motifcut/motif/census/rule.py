"""When mfinder calls a shape significant."""

from dataclasses import dataclass

#: Stands in its files for a number that is undefined.
UNDEFINED = 888888


@dataclass(frozen=True)
class Rule:
    z: float = 2.0
    factor: float = 1.1
    disjoint: int = 4

    def holds(self, count: float, mean: float | None, z: float | None, disjoint: int) -> bool:
        """Whether a shape is significant by mfinder's rule.

        If z is undefined because all random graphs agree, the other conditions decide.
        """
        frequent = count > self.factor * (mean or 0)
        return frequent and (z is None or z > self.z) and disjoint >= self.disjoint
