"""How alike the words of two names are."""

from typing import NamedTuple

SAME = 0.93  # from this score up, two names have the same words


class Likeness(NamedTuple):
    """A score from 0 to 1, and what has lowered it."""

    score: float
    differences: tuple[str, ...] = ()

    def times(self, other: "Likeness") -> "Likeness":
        """Returns the likeness of names that differ in both ways."""
        return Likeness(self.score * other.score, self.differences + other.differences)


UNLIKE = Likeness(0)
EQUAL = Likeness(1)
