"""The dates of a heading, as the graph gives them and as --public judges them."""

import pytest
from cases import CM, CONOR, person, tries
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.records.written_dates import read_dates

DEAD, ALIVE = False, True
# 200 $f, the years of birth and death, and whether the person may be alive
DATES = [
    ("1791-1847", 1791, 1847, DEAD),
    ("1801-1870,", 1801, 1870, DEAD),
    ("<1840-1922>", 1840, 1922, DEAD),
    ("672 – 735", 672, 735, DEAD),
    ("11. 9. 1925-3. 4. 1995", 1925, 1995, DEAD),
    ("1925/26-1995", None, 1995, DEAD),
    ("oko 540-604", "about 540", 604, DEAD),
    ("ок. 840-916", "about 840", 916, DEAD),
    ("70-19 pr. Kr.", -70, -19, DEAD),
    ("0106-0043 av. J.-C.", -106, -43, DEAD),
    ("u. 1612", None, 1612, DEAD),
    ("2. pol. 16. st.", None, None, DEAD),
    ("15./16. st.", None, None, DEAD),
    ("fl. 1450-1470", None, None, DEAD),
    ("r. 1955", 1955, None, ALIVE),
    ("*1955", 1955, None, ALIVE),
    ("1975-0000", 1975, None, ALIVE),
    ("197?-", None, None, ALIVE),
    ("19..-....", None, None, ALIVE),
    ("19..-…", None, None, ALIVE),
    ("20. st.", None, None, ALIVE),
    ("deluje 1990-2005", None, None, ALIVE),
    ("letnik 123", None, None, ALIVE),
    ("рођ. 1955", 1955, None, ALIVE),
    ("XVI век", None, None, DEAD),
    ("384-322 пр.н.е.", -384, -322, DEAD),
    ("rreth 1405-1468", "about 1405", 1468, DEAD),
    ("shek. XVI", None, None, DEAD),
    ("um 1170-1230", "about 1170", 1230, DEAD),
    ("gest. 1612", None, 1612, DEAD),
    ("63 v. Chr.-14 n. Chr.", -63, 14, DEAD),
    ("b. 1955", 1955, None, ALIVE),
    ("4th century B.C.", None, None, DEAD),
    ("sec. XIII", None, None, DEAD),
    ("1955-....", 1955, None, ALIVE),
    ("1955-…", 1955, None, ALIVE),
]


def year_in(graph, event):
    if certain := graph.value(CONOR["1"], CM[f"{event}Year"]):
        return certain.value
    if guessed := graph.value(CONOR["1"], CM[f"approximate{event.title()}Year"]):
        return f"about {guessed}"
    return None


@pytest.mark.parametrize(("text", "born", "died", "may_be_alive"), DATES, ids=[row[0] for row in DATES])
def test_the_years_and_the_verdict(file, text, born, died, may_be_alive):
    graph = comarca_graph.to_graph(file(person(1, f"Kos $f{text}", "120 ## $aa")), public=True)
    assert (year_in(graph, "birth"), year_in(graph, "death")) == (born, died)
    assert (graph.value(CONOR["1"], CM.gender) is None) == may_be_alive


@tries(500)
@given(st.sampled_from([row[0] for row in DATES]), st.sampled_from(["xyzzy", "in še 7", "&", "1 2 3 4"]))
def test_what_is_not_understood_is_handed_back_whole(text, more):
    assert read_dates(f"{text} {more}").unread == f"{text} {more}"
