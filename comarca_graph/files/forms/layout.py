"""Cuts text with one field to a line into records, by working out which lines belong together.

Such text is typed, pasted or printed, and has no sure mark between its records:

    New names in May          a caption: it gets a remark, and is skipped
    ID=1                      a record begins
    200 #1 $aBor$bMatej

    300 0# $aA poet and       the same record, in spite of the blank line, since the tags go on rising
      translator              wrapped text, which continues the 300
    ID=2                      a new record, though no blank line comes first, since that one has its ID
    200 #1 $aKosovel

`split` gathers lines into a group until `_LineGroup.ends_before` says that the next line begins another. That goes by
the lines' tags, which are compared as strings. An ID line and a leader have stand-ins for a tag, which sort first:
ID_LINE < LEADER_LINE < "000" < "001". Any other line has the tag None. lines.py parses the records afterwards.
"""

import re
from collections.abc import Iterator

from ...messages import say
from . import mnemonics
from .cutting import MAX_GATHERED, RecordText, Window, no_end_within
from .line_kinds import DELIMITER, ID_LINE, LEADER_LINE, NEWLINE, fault_in, tag_of

_SUBFIELD_START = re.compile(DELIMITER + r"\w")
_CODE_LEFT_OUT = re.compile(r"\s(?:\$|[‡ǂ])\s[^\W\d]")  # a subfield mark between spaces, before a word
_PLAIN_CONTINUATION = re.compile(rf"\s|{DELIMITER}")  # the start of a line that is indented or begins a subfield
_BLANK_OR_RULE = re.compile(r"\s*(?:[-=*_]{3,}\s*)?")  # a rule, such as "-----", counts as a blank line
_ID_TAGS = (ID_LINE, "000")  # COMARC has a record's ID in 000 $x
_LONGEST_CAPTION = 5  # lines


class _LineGroup:
    """The lines of one record, or of text between records. The latter has no `tags`."""

    def __init__(self) -> None:
        self.lines: list[RecordText] = []
        self.tags: set[str] = set()  # with ID_LINE and LEADER_LINE, if it has such lines
        self.size = 0  # characters
        self._ends_with_late_id = False  # whether its last line is an ID that came after its fields
        self._highest_tag = ""

    def add(self, line: RecordText, tag: str | None) -> None:
        """Adds a line with this tag, which is None if the line has none."""
        self.lines.append(line)
        self._ends_with_late_id = tag in _ID_TAGS and self._highest_tag > "000"
        if tag is not None:
            self.tags.add(tag)
            self._highest_tag = max(self._highest_tag, tag)

    def add_blank(self, line: RecordText) -> None:
        """Adds only the break of a blank line or a rule, so that lines can be counted within the record."""
        length = len(line.text.rstrip("\r\n"))
        self.lines.append(line._replace(text=line.text[length:]))

    def ends_before(self, tag: str | None, line: str, after_blank: bool) -> bool:
        """Tells whether the next line, which has this tag, begins a new group.

        A blank line ends a record unless its tags go on rising, as they do in double-spaced text.
        """
        if not self.tags:  # text between records goes on until a record begins
            return tag is not None
        if tag is None:  # wrapped text follows its field at once
            return after_blank
        has_fields = self._highest_tag > LEADER_LINE
        if tag == LEADER_LINE:
            return has_fields or LEADER_LINE in self.tags
        if LEADER_LINE in self.tags and not after_blank:  # in a record with a leader, the order of tags tells nothing
            return tag == ID_LINE and has_fields
        if tag in _ID_TAGS:
            return self._ends_before_an_id(tag, has_fields, after_blank)
        # A field that is merely out of order begins no new record, unless a blank line comes before it.
        is_second_001 = tag == "001" and tag in self.tags
        goes_back = tag < self._highest_tag
        if not after_blank:
            return is_second_001 and goes_back
        if is_second_001 or goes_back:
            return True
        return self._is_second_heading(tag, line)

    def _ends_before_an_id(self, tag: str, has_fields: bool, after_blank: bool) -> bool:
        """Tells whether an ID line or a 000 begins a new record. Else it is this record's, even after its fields."""
        if tag in self.tags:
            return True
        if not has_fields:
            return False
        has_an_id = not self.tags.isdisjoint(_ID_TAGS)
        return has_an_id or after_blank

    def _is_second_heading(self, tag: str, line: str) -> bool:
        """Tells whether a line is a 2XX after another. One with $7 is the same heading in another script."""
        if not tag.startswith("2"):
            return False
        if "$7" in line or "[7]" in line:
            return False
        return any(own_tag.startswith("2") for own_tag in self.tags)

    def begin_the_next(self, tag: str | None, after_blank: bool) -> "_LineGroup":
        """Returns the group that the next line, which has this tag, is to join.

        It is empty, unless this group's last line is an ID that a 001 follows at once. That ID was taken for this
        record's, but is the next one's, so it is moved there.
        """
        next_group = _LineGroup()
        follows_a_late_id = self._ends_with_late_id and not after_blank
        if follows_a_late_id and tag == "001":
            id_line = self.lines.pop()
            next_group.add(id_line, tag_of(id_line.text.rstrip()))
        return next_group

    def record_texts(self, next_tag: str | None, window: Window) -> Iterator[RecordText]:
        """Yields the lines as one record text. Text between records gets a fault; a caption is only remarked on.

        `next_tag` is that of the line after the group, and None at the end of the file.
        """
        text = "".join(line.text for line in self.lines)
        record_text = self.lines[0]._replace(text=text)
        if self.tags:
            yield record_text
            return
        texts = [line.text.strip("\r\n\ufeff") for line in self.lines if line.text.strip()]
        if fault := _first_fault(texts):
            yield record_text._replace(fault=fault)
        elif _is_caption(record_text, len(texts), next_tag):
            window.remark("titles", f'line {record_text.line} was taken for a title: "{texts[0].strip()[:60]}"')
        else:
            yield record_text._replace(fault=say('the text "%(text)s" is in no record', text=texts[0].strip()[:40]))


def _first_fault(lines: list[str]) -> str | None:
    """Returns what is wrong with the first of these lines that was meant as a field or an ID, if any was."""
    for line in lines:
        if fault := fault_in(line):
            return say('the line "%(text)s" %(fault)s', text=line[:40], fault=fault)
    return None


def _is_caption(stretch: RecordText, line_count: int, next_tag: str | None) -> bool:
    """Tells whether text between records is a caption: short, without subfields, and at the top or before a record.

    The remark on it calls it a title.
    """
    if line_count > _LONGEST_CAPTION or _SUBFIELD_START.search(stretch.text):
        return False
    precedes_a_record = next_tag is not None and next_tag <= "001"  # an ID line, a leader, a 000 or a 001
    return stretch.line == 1 or precedes_a_record


def _remark_on_signs(text: str, number: int, window: Window) -> None:
    """Makes a remark if the line with this number has an unknown mnemonic, or a subfield mark without a code."""
    unknown = mnemonics.first_unknown(text) if "{" in text else None
    if unknown:
        window.remark("such lines", f"line {number}: {unknown} is no known mnemonic, and stays as it is")
    if _CODE_LEFT_OUT.search(text):
        window.remark("such marks", f'line {number}: a subfield mark without a code was taken for text: "{text[:60]}"')


def _remark_on_wrapping(text: str, number: int, window: Window) -> None:
    """Makes a remark on a record's line without a tag, unless it plainly continues a field or will be a fault."""
    if not _PLAIN_CONTINUATION.match(text) and not fault_in(text):
        window.remark("wrapped lines", f'line {number} was taken to continue the line above: "{text[:60]}"')


def split(window: Window) -> Iterator[RecordText]:
    """Yields the text of each record. Any other text is yielded with a fault, unless it is a caption."""
    group = _LineGroup()
    after_blank = False
    for line in window.cut_after_each(NEWLINE):
        group.size += len(line.text)
        if group.size > MAX_GATHERED:
            raise no_end_within(MAX_GATHERED)
        text = line.text.strip("\r\n\ufeff\x1a")  # with a byte order mark, and DOS's mark for the end of a file
        if _BLANK_OR_RULE.fullmatch(text):
            after_blank = True
            if group.lines:
                group.add_blank(line)
            continue
        tag = tag_of(text)
        _remark_on_signs(text, line.line, window)
        if group.lines and group.ends_before(tag, text, after_blank):
            next_group = group.begin_the_next(tag, after_blank)
            yield from group.record_texts(tag, window)
            group = next_group
        elif tag is None and group.tags:
            _remark_on_wrapping(text, line.line, window)
        group.add(line, tag)
        after_blank = False
    if group.lines:
        yield from group.record_texts(None, window)
