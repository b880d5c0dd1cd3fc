"""Other systems' record numbers: their usual spellings, and their IRIs."""

import re
import sys
from typing import NamedTuple


class _PlainSystem(NamedTuple):
    """A system whose IRIs are just a namespace and a number."""

    namespace: str
    number_form: re.Pattern[str]


_PLAIN_SYSTEMS = {
    "gnd": _PlainSystem("https://d-nb.info/gnd/", re.compile(r"[0-9]{1,10}-?[0-9X]")),
    "mesh": _PlainSystem("http://id.nlm.nih.gov/mesh/", re.compile(r"[CDQ][0-9]{6,9}(Q[0-9]{6})?")),
    "nsogi": _PlainSystem("http://purl.org/bncf/tid/", re.compile(r"[0-9]+")),
}
_USUAL_SYSTEM_CODES = {"lcsh": "lc", "lcnaf": "naf", "rameau": "ram"}
_AGENCY = re.compile(r"^\((?:DE-588[ABC]?|DLC|DNLM|FRPBN|FR-751131015)\)")  # MARC's code of the system's keeper

# The Library of Congress. Its number, an LCCN, has the letters of a list, a year, and a serial number.
_LC_SYSTEMS = ("lc", "lcgft", "naf")
_LC_LISTS = {"sh": "subjects", "gf": "genreForms"}  # the letters of all other lists are those of names
_LCCN = re.compile(r"(?P<letters>sh|gf|n[bnors]?)(?:[0-9]{8}|[0-9]{10})")
_HYPHENATED_LCCN = re.compile(r"(?P<start>[A-Z]{1,2}(?:[0-9]{2}|[0-9]{4}))-(?P<serial>[0-9]{1,6})")
_SERIAL_DIGITS = 6

# The Bibliothèque nationale de France. Its eight digits stand in a record's ID or in an ARK, before a check character.
_BNF_SYSTEMS = ("ram", "bnf")
_BNF_NUMBER = re.compile(r"(?:FRBNF|(?:.*ARK:/12148/)?CB)(?P<digits>[0-9]{8})[0-9A-Z]?")
_ARK_ALPHABET = "0123456789bcdfghjkmnpqrstvwxz"


def number_key(system: str, number: str) -> tuple[str, str]:
    """Returns a system and a number, each in its one spelling: `lc` and `SH85005249` for `lcsh` and `sh 85-5249`."""
    system = system.lower()
    system = _USUAL_SYSTEM_CODES.get(system, system)
    number = "".join(number.split()).upper()
    number = _AGENCY.sub("", number)
    if system in _LC_SYSTEMS:
        hyphenated = _HYPHENATED_LCCN.fullmatch(number)
        if hyphenated:
            number = hyphenated["start"] + hyphenated["serial"].zfill(_SERIAL_DIGITS)
    return sys.intern(system), number


def other_iri(system: str, number: str) -> str | None:
    """Returns the IRI of another system's record, or None if that system has no IRIs or the number is malformed."""
    system, number = number_key(system, number)
    if system in _LC_SYSTEMS:
        return _lc_iri(number.lower())
    if system in _BNF_SYSTEMS:
        return _bnf_iri(number)
    plain_system = _PLAIN_SYSTEMS.get(system)
    if plain_system and plain_system.number_form.fullmatch(number):
        return plain_system.namespace + number
    return None


def _lc_iri(number: str) -> str | None:
    found = _LCCN.fullmatch(number)
    if not found:
        return None
    list_name = _LC_LISTS.get(found["letters"], "names")
    return f"http://id.loc.gov/authorities/{list_name}/{number}"


def _bnf_iri(number: str) -> str | None:
    found = _BNF_NUMBER.fullmatch(number)
    if not found:
        return None
    name = f"cb{found['digits']}"
    return f"http://data.bnf.fr/ark:/12148/{name}{_ark_check_character(name)}"


def _ark_check_character(name: str) -> str:
    total = sum(place * _ARK_ALPHABET.index(character) for place, character in enumerate(name, 1))
    return _ARK_ALPHABET[total % len(_ARK_ALPHABET)]


def isni_groups(number: str) -> list[str]:
    """Returns the sixteen characters of an ISNI or ORCID in four groups of four."""
    return [number[0:4], number[4:8], number[8:12], number[12:16]]


def identifier_iri(kind: str, number: str) -> str:
    """Returns the IRI of a compact ISNI if `kind` is "isni", and else that of a compact ORCID."""
    if kind == "isni":
        return f"https://isni.org/isni/{number}"
    return "https://orcid.org/" + "-".join(isni_groups(number))
