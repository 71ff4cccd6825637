"""When mfinder calls a shape significant, and when we call one rare."""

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

    def is_rare(self, count: float, mean: float | None, z: float | None) -> bool:
        """Whether a shape is significantly rare. The factor decides only where z is undefined."""
        return self.factor * count < (mean or 0) if z is None else z < -self.z
