"""What --public gives depends on nothing that it withholds."""

import random

import pytest
from cases import body, fields_of, link, person, tries, unimarc
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph

MONTHS = ["januarja", "August", "mars", "октобра", "Dezember", "maggio"]
HEADING_DATES = ["", "$f19..-", "$f197?-", "$f19..-....", "$f20. st.", "$fdeluje 2000-2005", "$fletnik ??"]
YEARS = ["{y}-", "r. {y}", "*{y}", "<{y}- >", "{y}-....", "{y}-…", "рођ. {y}", "b. {y}", "{y}-0000", "ok. {y}-"]
DAYS = ["{d}. {m}. {y}-", "{y}-{m:02}-{d:02}", "{d}. {month} {y}-", "{d}/{m}/{y}", "'{yy}", "letnik {yy}", "{y}"]
NOTES = [
    "Rojena {d}. {m}. {y} v Celju",
    "Rojstni datum: {d}. {month}",
    "Born in Slovenj Gradec, Slovenia on {month} {d}nd, {y}",
    "Née le {d} {month}",
    "Letnik '{yy}",
    "Рођена {y}",
]


class Secrets:
    """One birthday, in ever new spellings."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        year, month = rng.randrange(1970, 1980), rng.randrange(1, 13)
        self.values = {"y": year, "yy": year % 100, "m": month, "d": rng.randrange(1, 29), "month": rng.choice(MONTHS)}

    def told(self, *spellings):
        return self.rng.choice(spellings).format(**self.values)

    def dates(self):
        return self.told(*YEARS, *DAYS)

    def perhaps(self, *fields):
        return [each for each in fields if self.rng.random() < 0.7]

    def notes(self):
        return self.perhaps(
            f"120 ## $a{self.rng.choice('ab')}",
            f"300 0# $a{self.told(*NOTES)}",
            f"340 ## $a{self.told(*NOTES)}",
            f"810 ## $a{self.told(*NOTES)}",
            self.told("856 4# $uhttps://example.org/ana-{y}-{m}"),
        )


def in_comarc(shown, secrets):
    own = secrets.perhaps(secrets.told("190 11 $a{y} $b{m:02} $c{d:02}"), f"836 ## $bNovak, Ana, {secrets.dates()}")
    names = [
        f"400 #1 $aKos $bAna $f{secrets.dates()}",
        f"400 #1 $aKos, Anka, {secrets.dates()}",
        f"400 #1 $aKos $bAnica $cpesnica ({secrets.dates()})",
        f"500 #1 $5e $aLastovka $f{secrets.dates()}",
        f"700 #1 $aНовак $bАна $f{secrets.dates()}",
    ]
    return [
        person(1, f"Novak $bAna {shown}", "340 ## $aPesnica", *own, *names, *secrets.notes()),
        person(2, "Novak $bAna $f1901-1980", "340 ## $aRojena 1901"),
        person(3, f"Novak $bAna $f{secrets.dates()}", *secrets.notes(), status="r", by="2,1"),
        person(4, f"Novak $bA. $f{secrets.dates()}", secrets.told("190 11 $a{y}"), status="d", by="3"),
        body(5, "Društvo", *[link(id, "xxxk", f"Novak $bAna $f{secrets.dates()}", "500") for id in (1, 3, 4)]),
    ]


def in_unimarc(shown, secrets):
    coded = secrets.perhaps(secrets.told("=103  \\\\$a {y}{m:02}{d:02}"), secrets.told("640 1# $f{y}{m:02}{d:02}"))
    fields = ["035 ## $aOLD $9sudoc", f"200 #1 $aNovak $bAna {shown}", f"400 #1 $aKos $bAna $f{secrets.dates()}"]
    links = [f"500 #1 $3{id} $aNovak $bAna $f{secrets.dates()}" for id in ("A", "OLD")]
    return [unimarc("A", *fields, *coded, *secrets.notes()), unimarc("B", "210 02 $aClub", *links, leader="nx  b")]


@pytest.mark.parametrize("records", [in_comarc, in_unimarc])
@tries(200)
@given(shown=st.sampled_from(HEADING_DATES), one=st.integers(0, 2**32), other=st.integers(0, 2**32))
def test_files_that_differ_in_what_is_withheld_are_published_alike(comarca, file, tmp_path, records, shown, one, other):
    def published(path, name):
        assert comarca("convert", path, "--public", "-o", tmp_path / name).status == 0
        return fields_of(tmp_path / name)

    first = published(file(*records(shown, Secrets(one))), "first.xml")
    assert first == published(file(*records(shown, Secrets(other))), "second.xml")
    assert first == published(tmp_path / "first.xml", "again.xml")
    assert str(Secrets(one).values["y"]) not in str(first)


NAME_TEXT = st.lists(
    st.sampled_from(["Ana", "Kos", ",", " ", " ", "(", ")", "1975", "-", "r.", "2.", "*", ";"]), max_size=8
)


@tries(500)
@given(st.lists(NAME_TEXT.map("".join), min_size=6, max_size=6), st.sampled_from("abcdf"))
def test_filtering_twice_changes_nothing_whatever_a_name_holds(file, texts, code):
    names = [f"Kos{texts[place]} ${code}x{texts[place + 1]}".replace("$fx", "$f1") for place in (0, 2, 4)]
    path = file(
        person(1, names[0], f"400 #1 $a{names[1]}", f"500 #1 $a{names[2]}", f"836 ## $b{texts[5]}."),
        person(2, names[1], link(1, "e", names[2], "500"), status="d", by="1"),
    )
    once, twice = file(name="once.xml"), file(name="twice.xml")
    comarca_graph.convert(path, once, public=True)
    comarca_graph.convert(once, twice, public=True)
    assert fields_of(once) == fields_of(twice)
