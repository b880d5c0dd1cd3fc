"""Reads and writes MARCXML, MarcXchange and COMARC XML, bare or inside any wrapper such as SRU or OAI-PMH.

Records are found in the text and parsed one by one. So a broken record costs only itself, records can be
parsed in several processes, and no DTD ever reaches the parser.
"""

import re
from collections.abc import Iterator
from functools import cache
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from ...messages import say
from ...records.model import Field, Record
from . import plain_xml
from .cutting import LONG_RECORD, MAX_FIELDS, GiveUp, RecordText, Unreadable, Window
from .envelopes import PREFIX, Envelope
from .fields import checked_field, control_field
from .leaders import leader_or_none

HEADER = '<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
FOOTER = "</collection>\n"

_COMMENT = r"<!--(?:[^-]|-[^-]){0,1000}-->"
# OAI-PMH and SRU have <record> elements of their own; a MARC record is one that opens with a MARC element.
_FIELD_FOLLOWS = rf"(?=\s*+(?:{_COMMENT}\s*+)*<{PREFIX}(?:leader|controlfield|datafield)\b)"
# The start of a MARC record, or of something in which a <record> would be none.
_START = re.compile(
    rf"<(?P<record>{PREFIX}record)(?:\s[^<>]*)?>{_FIELD_FOLLOWS}"
    r"|<!--|<!\[CDATA\["
    r"|<!DOCTYPE[^\[>]*.",  # up to its end, or to the [ that begins its own DTD
    re.DOTALL,
)
# The start tag or end tag of a record, or the start of a comment or of CDATA.
_END = re.compile(rf"<(?P<slash>/?){PREFIX}record(?:\s[^<>]*+)?>|<!--|<!\[CDATA\[")
_NEXT_MENTION = re.compile("record")
_CLOSERS = {"<!--": re.compile("-->"), "<![CDATA[": re.compile(r"\]\]>")}
_END_TAG_AT_THE_END = re.compile(r"record\s*>$")
_PREFIX_IN_A_TAG = re.compile(r"[<\s]([\w.-]+):")
_PREFIX_IN_A_RECORD = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,49}):")  # stricter, since it meets the records' text too
_MOST_PREFIXES = 1000
_MOST_ELEMENTS = 5 * MAX_FIELDS  # in one record
_PLACE_IN_AN_ERROR = re.compile(r",? line \d+(, column \d+)?")  # lxml's, which counts from the record's start
_NEEDS_ESCAPING = re.compile("[&<>\r]")
_STRAY_TEXT = re.compile(r"field>\s*+[^<\s]")  # text right after a tag that ends in "field"
_PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
)


def split(window: Window) -> Iterator[RecordText]:
    """Yields the text of each record, and one with a fault for whatever is wrong around the records."""
    return _split(window, Envelope(window, unpack=_unpacked))


def _unpacked(text: str) -> Iterator[RecordText]:
    """Yields the records that a server has packed as a string."""
    window = Window(text, read=lambda _size: "")
    return _split(window, Envelope(window, unpack=None))


def _split(window: Window, envelope: Envelope) -> Iterator[RecordText]:
    """Yields the records in the window, and gives all that lies between them to the envelope."""
    while found := window.find(_START):
        between = window.take(found.start())
        if between.text and not between.text.isspace():
            yield from envelope.read(between)
        opening = found.group()
        if found["record"]:
            end = _record_end(window, skip=len(opening))
            yield envelope.delivered(window.take(end))
        elif opening in _CLOSERS:
            yield from _comment_or_cdata(opening, window, envelope)
        elif opening.endswith("["):
            raise GiveUp(say("it has a DTD of its own; XML entities are never expanded, so remove the <!DOCTYPE>"))
        else:  # a harmless <!DOCTYPE>
            window.take(found.end())
    yield from envelope.read(window.take())
    if envelope.open_elements:
        outermost = envelope.open_elements[0]
        fault = say("the file ends before </%(name)s>, so it is cut off and records may be missing", name=outermost)
        yield window.take()._replace(fault=fault)


def _comment_or_cdata(opening: str, window: Window, envelope: Envelope) -> Iterator[RecordText]:
    """Cuts off the comment or CDATA at the start of the window. The envelope gets CDATA, which may hold records."""
    closer = window.find(_CLOSERS[opening])
    if not closer:
        yield window.take()._replace(fault=say("%(opening)s is never closed", opening=opening))
        return
    section = window.take(closer.end())
    if opening == "<![CDATA[":
        text = section.text.removeprefix(opening).removesuffix("]]>")
        yield from envelope.read_text(text, section)


def _record_end(window: Window, skip: int) -> int | None:
    """Returns where the record at the start of the window ends: after its end tag, or else where the next one starts.

    `skip` is the length of its start tag. Returns None if the record goes on to the end of the file.
    """
    if end := _plain_record_end(window, skip):
        return end
    while found := window.find(_END, skip):
        if found.group() not in _CLOSERS:
            return found.end() if found["slash"] else found.start()
        closer = window.find(_CLOSERS[found.group()], skip=found.end() - window.start)
        if not closer:
            return None
        skip = closer.end() - window.start
    return None


def _plain_record_end(window: Window, skip: int) -> int | None:
    """Returns where a record ends if the next word "record" is in its end tag, and else None.

    As a rule it is, and that word is far quicker to find than a match of _END.
    """
    mention = window.find(_NEXT_MENTION, skip)
    if not mention:
        return None
    tag_start = window.text.rfind("<", window.start + skip, mention.start())
    if tag_start < 0:
        return None
    tag = _END.match(window.text, tag_start)
    if not tag or not tag["slash"]:
        return None
    may_be_in_a_comment = window.text.find("<!", window.start, tag_start) >= 0
    return None if may_be_in_a_comment else tag.end()


def _element(text: str, first_line: int) -> etree._Element:
    """Parses a record's text with lxml, and returns its <record>. Raises Unreadable."""
    if len(text) > LONG_RECORD and text.count("<") > 2 * _MOST_ELEMENTS:  # an element has two tags
        raise Unreadable(
            say(
                "it has more than %(limit)s fields, or %(elements)s elements: over the limit",
                limit=MAX_FIELDS,
                elements=_MOST_ELEMENTS,
            )
        )
    try:
        return _parsed_with_its_prefixes(text)
    except etree.XMLSyntaxError as error:
        if _END_TAG_AT_THE_END.search(text):
            cause = _PLACE_IN_AN_ERROR.sub("", error.msg)
        else:
            cause = say("the record has no end tag")
        line = first_line + (error.lineno or 1) - 1
        raise Unreadable(say("broken XML on line %(line)s: %(cause)s", line=str(line), cause=cause)) from None


def _parsed_with_its_prefixes(text: str) -> etree._Element:
    """Parses a record whose prefixes were declared in the wrapper, which the parser does not see.

    As a rule they are all in its start tag. Only if one is missing is the whole text searched.
    """
    start_tag = text.partition(">")[0]
    prefixes = _PREFIX_IN_A_TAG.findall(start_tag) if ":" in start_tag else []
    try:
        return _parsed_declaring(prefixes, text)
    except etree.XMLSyntaxError as error:
        if "Namespace prefix" not in error.msg:
            raise
    return _parsed_declaring(_PREFIX_IN_A_RECORD.findall(text)[:_MOST_PREFIXES], text)


def _parsed_declaring(prefixes: list[str], text: str) -> etree._Element:
    """Parses a record inside an element that declares these prefixes. What they stand for does not matter."""
    to_declare = set(prefixes) - {"xml", "xmlns"}
    declarations = "".join(f' xmlns:{prefix}="urn:{number}"' for number, prefix in enumerate(to_declare))
    wrapper = etree.fromstring(f"<w{declarations}>{text}</w>", _PARSER)
    return wrapper[0]


def parse(text: str, first_line: int, _problems: list[str]) -> Record:
    """Returns the record in a text: by the short cut if it is plain, and else by lxml."""
    if record := plain_xml.parse(text):
        return record
    return parse_any(text, first_line)


def parse_any(text: str, first_line: int) -> Record:
    """Returns the record in any XML text, by way of lxml. Raises Unreadable."""
    root = _element(text, first_line)
    # Comparing whole names in the record's own namespace first saves taking apart the name of every element.
    namespace = root.tag[: root.tag.find("}") + 1]
    datafield_name = f"{namespace}datafield"
    subfield_name = f"{namespace}subfield"
    record = Record([])
    for element in root:
        if element.tag == datafield_name or _local_name(element) == "datafield":
            record.fields.append(_data_field(element, subfield_name))
        else:
            _add_leader_or_control_field(element, record)
    if _STRAY_TEXT.search(text) and _has_text_between_elements(root):
        raise Unreadable(say("it has text outside its subfields"))
    return record


def _local_name(element: etree._Element) -> str:
    """Returns an element's name without its namespace."""
    return element.tag.rpartition("}")[2]


def _has_text_between_elements(root: etree._Element) -> bool:
    for element in root.iter():
        if element.tail and element.tail.strip():
            return True
    return False


def _data_field(element: etree._Element, subfield_name: str) -> Field:
    """Returns the field in a <datafield>. `subfield_name` is that of <subfield> in the record's namespace."""
    tag = element.get("tag")
    subfields = []
    for child in element:
        is_subfield = child.tag == subfield_name or _local_name(child) == "subfield"
        if not is_subfield or len(child) > 0:
            raise Unreadable(say("%(tag)s holds markup other than plain subfields", tag=str(tag)))
        subfields.append((child.get("code", ""), child.text or ""))
    if element.get("ind3"):
        raise Unreadable(say("%(tag)s has a third indicator; a field has two", tag=str(tag)))
    loose_text = element.text
    if loose_text and not loose_text.isspace():
        raise Unreadable(say("%(tag)s has text outside its subfields", tag=str(tag)))
    first = element.get("ind1") or " "
    second = element.get("ind2") or " "
    return checked_field(tag, first + second, subfields)


def _add_leader_or_control_field(element: etree._Element, record: Record) -> None:
    """Adds a <leader> or a <controlfield> to the record. Raises Unreadable for any other element."""
    name = _local_name(element)
    if name not in ("leader", "controlfield") or len(element) > 0:
        raise Unreadable(say("it holds <%(name)s>, which is no plain leader or field", name=name))
    text = element.text or ""
    if name == "leader":
        record.leader = leader_or_none(text.strip("\r\n\t"))
    else:
        record.fields.append(control_field(element.get("tag"), text))


def _escaped(value: str) -> str:
    return escape(value, {"\r": "&#13;"}) if _NEEDS_ESCAPING.search(value) else value


_attribute = cache(quoteattr)  # quotes an indicator or a code, of which there are few


def _field_element(field: Field) -> str:
    if field.data is not None:
        return f'    <controlfield tag="{field.tag}">{_escaped(field.data)}</controlfield>\n'
    first, second = map(_attribute, field.indicators)
    subfields = ""
    for code, value in field.subfields:
        subfields += f"<subfield code={_attribute(code)}>{_escaped(value)}</subfield>"
    return f'    <datafield tag="{field.tag}" ind1={first} ind2={second}>{subfields}</datafield>\n'


def write(record: Record) -> str:
    """Returns a record as a <record> of MARCXML, to stand between HEADER and FOOTER."""
    leader = f"    <leader>{_escaped(record.leader)}</leader>\n" if record.leader else ""
    fields = "".join(map(_field_element, record.fields))
    return f"  <record>\n{leader}{fields}  </record>\n"
