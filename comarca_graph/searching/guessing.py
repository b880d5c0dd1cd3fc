"""Guesses what a search may have meant, and tells why it found a record."""

import itertools
import re
from collections.abc import Callable, Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from ..records.authority import Authority
from ..records.headings import folded, note_text, words

# A word of a search that may be changed.
_WORD = re.compile(
    r"(?<![\w/,])"  # it is no suffix or limit
    r"(?!(?:AND|OR|NOT)\b)"  # it is no operator
    r"[^\W\d]\w{2,40}"  # it begins with a letter, and has at least three characters
    r"(?![\w*]|\s*=)"  # it is not truncated already, and is no prefix
)
_MOST_WORDS = 4  # of a search, that are respelt
_MOST_NEAR = 4  # known words that are tried for each
_MOST_RESPELLINGS = 16
_SHORTEST_WITH_TWO_SLIPS = 6  # letters
_MOST_WORDS_IN_A_REASON = 8
_EXCERPT = 140  # characters
_BEFORE_THE_WORD = _EXCERPT // 3  # characters of an excerpt, before the first word that was searched for


def truncated(expression: str) -> str:
    """Returns a search with a * after each word, or at the end of a phrase."""
    if "=" not in expression:
        return _WORD.sub(r"\g<0>*", expression)
    if "*" in expression:
        return expression
    return f"{expression}*"


def respellings(expression: str, words_like: Callable[[str], list[str]]) -> Iterator[str]:
    """Returns searches in which each unknown word is replaced by one of the nearest known ones.

    `words_like` returns the known words among which to look for a word's nearest.
    """
    choices = []  # for each stretch of the search, the texts that may stand there
    end = 0
    for found in itertools.islice(_WORD.finditer(expression), _MOST_WORDS):
        choices.append([expression[end : found.start()]])
        choices.append(_nearest(found.group(), words_like))
        end = found.end()
    choices.append([expression[end:]])
    combinations = itertools.islice(itertools.product(*choices), _MOST_RESPELLINGS)
    texts = map("".join, combinations)
    return (text for text in texts if text != expression)


def _nearest(word: str, words_like: Callable[[str], list[str]]) -> list[str]:
    """Returns the known words that are nearest to this one, or just the word if it is known or none is near."""
    most_slips = 1 if len(word) < _SHORTEST_WITH_TWO_SLIPS else 2
    typed = word.casefold()
    near = process.extract(typed, words_like(typed), scorer=OSA.distance, score_cutoff=most_slips)
    if not near:
        return [word]
    _, fewest_slips, _ = near[0]
    if fewest_slips == 0:
        return [word]
    return [known for known, _, _ in near[:_MOST_NEAR]]


def _count_found(text: str, wanted: list[str]) -> int:
    """Returns how many of the wanted words begin a word of the text."""
    present = words(folded(text))
    count = 0
    for start in wanted:
        if any(word.startswith(start) for word in present):
            count += 1
    return count


def reason(authority: Authority, shown: str, text: str) -> str:
    """Returns the other name or the note that has most words of the search `text`.

    Returns "" if the heading, as it is `shown`, has as many.
    """
    wanted = words(folded(text))[:_MOST_WORDS_IN_A_REASON]
    texts = [shown, *_names_and_notes(authority)]
    best = max(texts, key=lambda candidate: _count_found(candidate, wanted))
    if best == shown:
        return ""
    return _excerpt(best, wanted)


def _names_and_notes(authority: Authority) -> list[str]:
    points = authority.headings + authority.parallels + authority.variants + authority.related + authority.pending
    texts = [point.text for point in points]
    for field in authority.record.fields:
        if field.tag[0] == "3" or field.tag in ("820", "830"):
            texts.append(note_text(field))
    return texts


def _excerpt(text: str, wanted: list[str]) -> str:
    """Returns a short text whole, and of a long one the whole words around the first wanted word."""
    if len(text) <= _EXCERPT:
        return text
    rough_start = max(_place_of_first(text, wanted) - _BEFORE_THE_WORD, 0)
    start = text.rfind(" ", 0, rough_start) + 1
    end = start + _EXCERPT
    excerpt = text[start:end]
    if end < len(text):
        whole_words = excerpt.rpartition(" ")[0]
        excerpt = f"{whole_words} …"
    if start > 0:
        excerpt = f"… {excerpt}"
    return excerpt


def _place_of_first(text: str, wanted: list[str]) -> int:
    """Returns where the first wanted word of a text begins, or 0 if it has none."""
    for found in re.finditer(r"\w+", text):
        if _count_found(found.group(), wanted):
            return found.start()
    return 0
