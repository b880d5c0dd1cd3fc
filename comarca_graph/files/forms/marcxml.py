"""MARCXML, MarcXchange and COMARC XML, bare or inside any wrapper such as SRU or OAI-PMH.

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
from .cutting import MAX_FIELDS, GiveUp, RecordText, Unreadable, Window, checked_field, leader_or_none
from .envelopes import NAME, Envelope

HEADER = '<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
FOOTER = "</collection>\n"

# OAI-PMH and SRU have <record> elements of their own; a MARC record is one that opens with a MARC element.
_START = re.compile(
    rf"<({NAME}record)(?:\s[^<>]*)?>(?=\s*+(?:<!--(?:[^-]|-[^-]){{0,1000}}-->\s*+)*<{NAME}(?:leader|controlfield|datafield)\b)"
    r"|<!--|<!\[CDATA\[|<!DOCTYPE[^\[>]*.",
    re.DOTALL,
)
_END = re.compile(rf"<(/?){NAME}record(?:\s[^<>]*+)?>|<!--|<!\[CDATA\[")
_NEXT_MENTION = re.compile("record")
_CLOSERS = {"<!--": re.compile("-->"), "<![CDATA[": re.compile(r"\]\]>")}
_NEEDS_ESCAPING = re.compile("[&<>\r]")
_STRAY_TEXT = re.compile(r"field>\s*+[^<\s]")
_PARSER = etree.XMLParser(
    resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
)


def split(window: Window) -> Iterator[RecordText]:
    return _split(window, Envelope(window, unpack=_unpacked))


def _unpacked(text: str) -> Iterator[RecordText]:
    window = Window(text, read=lambda size: "")
    return _split(window, Envelope(window, unpack=None))


def _split(window: Window, envelope: Envelope) -> Iterator[RecordText]:
    while found := window.find(_START):
        between = window.take(found.start())
        if between.text and not between.text.isspace():
            yield from envelope.read(between)
        opening = found.group()
        if found.group(1):
            yield envelope.delivered(window.take(_record_end(window, len(opening))))
        elif opening in _CLOSERS:
            closer = window.find(_CLOSERS[opening])
            skipped = window.take(closer.end() if closer else None)
            if not closer:
                yield skipped._replace(fault=say("%(opening)s is never closed", opening=opening))
            elif opening != "<!--":
                yield from envelope.text(skipped.text[9:-3], skipped)
        elif opening.endswith("["):
            raise GiveUp(say("it has a DTD of its own; XML entities are never expanded, so remove the <!DOCTYPE>"))
        else:
            window.take(found.end())
    yield from envelope.read(window.take())
    if envelope.open:
        fault = say(
            "the file ends before </%(name)s>, so it is cut off and records may be missing", name=envelope.open[0]
        )
        yield window.take()._replace(fault=fault)


def _record_end(window: Window, skip: int) -> int | None:
    """Where the record at the start of the window ends: after its end tag, or else where the next one starts."""
    if found := window.find(_NEXT_MENTION, skip):  # as a rule the end tag, and far quicker to find
        bracket = window.text.rfind("<", window.start + skip, found.start())
        tag = _END.match(window.text, bracket) if bracket >= 0 else None
        if tag and tag.group(1) and window.text.find("<!", window.start, bracket) < 0:
            return tag.end()
    while found := window.find(_END, skip):
        if found.group() not in _CLOSERS:
            return found.end() if found.group(1) else found.start()
        if not (found := window.find(_CLOSERS[found.group()], found.end() - window.start)):
            break
        skip = found.end() - window.start
    return None


def _element(text: str, line: int) -> etree._Element:
    if len(text) > 500_000 and text.count("<") > 10 * MAX_FIELDS:
        raise Unreadable(
            say(
                "it has more than %(limit)s fields, or %(elements)s elements: over the limit",
                limit=MAX_FIELDS,
                elements=5 * MAX_FIELDS,
            )
        )
    # Prefixes were declared in the wrapper, which the parser does not see. What they stand for does not matter.
    first = text.partition(">")[0]
    try:
        try:
            return _inside(text, set(re.findall(r"[<\s]([\w.-]+):", first)) if ":" in first else set())
        except etree.XMLSyntaxError as error:
            if "Namespace prefix" not in error.msg:
                raise
            return _inside(text, set(re.findall(r"[<\s]([A-Za-z_][\w.-]{0,49}):", text)[:1000]))
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+(, column \d+)?", "", error.msg)
        if not re.search(r"record\s*>$", text):
            cause = say("the record has no end tag")
        raise Unreadable(
            say("broken XML on line %(line)s: %(cause)s", line=str(line + (error.lineno or 1) - 1), cause=cause)
        ) from None


def _inside(text: str, prefixes: set[str]) -> etree._Element:
    declarations = "".join(f' xmlns:{prefix}="urn:{n}"' for n, prefix in enumerate(prefixes - {"xml", "xmlns"}))
    return etree.fromstring(f"<w{declarations}>{text}</w>", _PARSER)[0]


def parse(text: str, line: int, problems: list[str]) -> Record:
    return plain_xml.parse(text) or parse_any(text, line)


def parse_any(text: str, line: int) -> Record:
    root = _element(text, line)
    space = root.tag[: root.tag.find("}") + 1]
    datafield, subfield = f"{space}datafield", f"{space}subfield"
    record = Record([])
    for element in root:
        name = element.tag
        if name == datafield or name.rpartition("}")[2] == "datafield":
            get = element.get
            subfields = []
            for child in element:
                if len(child) or (child.tag != subfield and child.tag.rpartition("}")[2] != "subfield"):
                    raise Unreadable(say("%(tag)s holds markup other than plain subfields", tag=str(get("tag"))))
                subfields.append((child.get("code", ""), child.text or ""))
            if get("ind3"):
                raise Unreadable(say("%(tag)s has a third indicator; a field has two", tag=str(get("tag"))))
            if (loose := element.text) and not loose.isspace():
                raise Unreadable(say("%(tag)s has text outside its subfields", tag=str(get("tag"))))
            record.fields.append(checked_field(get("tag"), (get("ind1") or " ") + (get("ind2") or " "), subfields))
        else:
            _other_element(name.rpartition("}")[2], element, record)
    if _STRAY_TEXT.search(text) and any((child.tail or "").strip() for child in root.iter()):
        raise Unreadable(say("it has text outside its subfields"))
    return record


def _other_element(name: str, element: etree._Element, record: Record) -> None:
    if name not in ("leader", "controlfield") or len(element):
        raise Unreadable(say("it holds <%(name)s>, which is no plain leader or field", name=name))
    if name == "leader":
        record.leader = leader_or_none((element.text or "").strip("\r\n\t"))
    else:
        record.fields.append(checked_field(element.get("tag"), "  ", [], element.text or ""))


def _text(value: str) -> str:
    return escape(value, {"\r": "&#13;"}) if _NEEDS_ESCAPING.search(value) else value


_attribute = cache(quoteattr)  # an indicator or a code, of which there are few


def _field(field: Field) -> str:
    if field.data is not None:
        return f'    <controlfield tag="{field.tag}">{_text(field.data)}</controlfield>\n'
    first, second = map(_attribute, field.indicators)
    subfields = "".join(
        [f"<subfield code={_attribute(code)}>{_text(value)}</subfield>" for code, value in field.subfields]
    )
    return f'    <datafield tag="{field.tag}" ind1={first} ind2={second}>{subfields}</datafield>\n'


def write(record: Record) -> str:
    leader = f"    <leader>{_text(record.leader)}</leader>\n" if record.leader else ""
    return f"  <record>\n{leader}{''.join(map(_field, record.fields))}  </record>\n"
