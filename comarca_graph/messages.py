"""A message is data: a template and its arguments. The words come last, in the reader's language.

A check does not know who will read its finding, so it makes a `Message`, which serves as an English str meanwhile:

    message = counting("%(number)s record", "%(number)s records", 2)   # equal to "2 records"
    Language.named("sl").words(message)                                # "2 zapisa"

An argument may be a message itself, and is then translated too.

The English template is the message's ID in the gettext catalogues. `say` and `counting` make messages, and
`make generate` finds their templates in the code, so a template is always written out in the call.
"""

import datetime
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple


class Label(NamedTuple):
    """A name from the format's tables, which have their own Slovene."""

    en: str
    sl: str = ""


# A plain str is text from the records, and is never translated. An int is a count, so a year is given as text.
Argument = str | int | Label | datetime.date


class Message(str):
    """English text that remembers its template and arguments, so that it can be said in another language.

    Any operation on strings gives plain English. Put messages together with `say` or `joined`.
    """

    __slots__ = ("template", "plural", "arguments")
    template: str
    plural: str  # the template for a `number` other than 1; "" if the message counts nothing
    arguments: Mapping[str, Argument]

    def __new__(cls, template: str, plural: str, arguments: Mapping[str, Argument]) -> "Message":
        message = super().__new__(cls, IN_ENGLISH.filled(template, plural, arguments))
        message.template = template
        message.plural = plural
        message.arguments = arguments
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        """Lets a message be pickled, as it is between processes. A str's own way would not give `__new__` its parts."""
        return Message, (self.template, self.plural, self.arguments)


class Wording:
    """Puts messages into English words. Its subclass `Language`, in display/language.py, does so for any language."""

    def gettext(self, message: str) -> str:
        """Returns a template in this language."""
        return message

    def ngettext(self, one: str, many: str, count: int) -> str:
        """Returns the form of a template that fits a count, in this language."""
        return one if count == 1 else many

    def label(self, label: Label) -> str:
        """Returns a name from the format's tables in this language."""
        return label.en

    def number(self, count: int) -> str:
        """Returns a count as this language writes it."""
        return f"{count:,}"

    def date(self, day: datetime.date) -> str:
        """Returns a date as this language writes it."""
        return day.isoformat()

    def words(self, value: Argument) -> str:
        """Returns a message, or one of its arguments, as plain text in this language."""
        if isinstance(value, Message):
            return self.filled(value.template, value.plural, value.arguments)
        if isinstance(value, str):
            return value
        if isinstance(value, int):
            return self.number(value)
        if isinstance(value, Label):
            return self.label(value)
        return self.date(value)

    def filled(self, template: str, plural: str, arguments: Mapping[str, Argument]) -> str:
        """Returns a template in this language, with its arguments put in."""
        count = arguments.get("number")
        if plural and isinstance(count, int):
            text = self.ngettext(template, plural, count)
        else:
            text = self.gettext(template)
        return text % {name: self.words(value) for name, value in arguments.items()}


IN_ENGLISH = Wording()


def say(template: str, /, **arguments: Argument) -> Message:
    """Returns a message. Its template names each argument as %(name)s."""
    return Message(template, "", arguments)


def counting(one: str, many: str, number: int, /, **arguments: Argument) -> Message:
    """Returns a message whose grammar depends on %(number)s."""
    return Message(one, many, {"number": number, **arguments})


def joined(parts: Iterable[Argument], joint: str = ", ") -> Message:
    """Returns the parts with punctuation between them. Empty ones are left out.

    Unlike `str.join`, it keeps the parts as the arguments of a template such as "%(0)s, %(1)s", to be translated later.
    """
    arguments = {}
    for place, part in enumerate(parts):
        if part != "":
            arguments[str(place)] = part
    template = joint.join(f"%({name})s" for name in arguments)
    return Message(template, "", arguments)


def either(parts: Iterable[str]) -> Message:
    """Returns "a, b or c"."""
    *first, last = parts
    if not first:
        return joined([last])
    return say("%(first)s or %(last)s", first=joined(first), last=last)


def all_of(parts: Iterable[str]) -> Message:
    """Returns "a, b and c"."""
    *first, last = parts
    if not first:
        return joined([last])
    return say("%(first)s and %(last)s", first=joined(first), last=last)


def as_json(value: Argument) -> Any:
    """Returns a message, or one of its arguments, in a form that JSON can hold and `from_json` reads."""
    if isinstance(value, Message):
        arguments = {name: as_json(argument) for name, argument in value.arguments.items()}
        return ["message", value.template, value.plural, arguments]
    if isinstance(value, Label):
        return ["label", value.en, value.sl]
    if isinstance(value, datetime.date):
        return ["date", value.isoformat()]
    return value


def from_json(value: Any) -> Any:
    """Returns the message or argument that `as_json` made this value from."""
    if not isinstance(value, list):
        return value
    kind, *parts = value
    if kind == "label":
        return Label(*parts)
    if kind == "date":
        return datetime.date.fromisoformat(parts[0])
    template, plural, arguments = parts
    return Message(template, plural, {name: from_json(argument) for name, argument in arguments.items()})
