"""The commands that the docs show in their console blocks, each with the output that is shown for it."""

import re
from typing import NamedTuple

from cases import ROOT

GUIDE = ROOT / "docs" / "guide.md"
SLOVENE_GUIDE = ROOT / "docs" / "guide.sl.md"


class Step(NamedTuple):
    """One command of a page, and the lines that the page shows below it."""

    line: str
    shown: str

    def fits(self, out, err):
        """Tells whether the command printed what is shown, where `...` stands for anything.

        A page may leave out the notices, which go to standard error. If it shows one, they are compared too.
        """
        printed = out
        if re.search("^comarca: ", self.shown, re.MULTILINE):
            printed = err + out
        pieces = re.split(r"\.\.\.(?:\n(?<=\n\.\.\.\n))?", f"\n{self.shown}")
        pattern = ".*".join(map(re.escape, pieces))
        return re.fullmatch(pattern, f"\n{printed}", re.DOTALL) is not None


def blocks_of(page):
    """Returns the kind and the text of each of a page's code blocks."""
    return re.findall(r"```(\w+)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def steps_of(page):
    """Returns the steps of all a page's console blocks, in their order."""
    steps = []
    for kind, block in blocks_of(page):
        if kind != "console":
            continue
        for text in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
            line, _, shown = text.partition("\n")
            steps.append(Step(line, shown))
    return steps


def allowed_statuses(line):
    """Returns the exit statuses that a command may end with.

    Only the faulty examples have errors to find. The guides load those into a store.
    """
    if re.search(r"faults\.xml|titles\.txt|check (store|shramba) ", line):
        return (0, 1)
    return (0,)
