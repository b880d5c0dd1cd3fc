"""Remembers the IDs of a reading, in a tenth of the memory that a set of a million strings takes."""

_LISTS = 65_536


class SeenIds:
    """A set of IDs. Each ID is a line in one of many short texts, which its hash chooses."""

    def __init__(self) -> None:
        self._lists = ["\n"] * _LISTS

    def add(self, record_id: str) -> bool:
        """Adds an ID, and tells whether it is new."""
        place = hash(record_id) % _LISTS
        line = f"{record_id!r}\n"  # a repr has no line break
        if f"\n{line}" in self._lists[place]:
            return False
        self._lists[place] += line
        return True
