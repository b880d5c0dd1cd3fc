"""Which of two versions of a record is the older, and in which order the files of an update count."""

import pytest

from comarca_graph.records.model import UNIMARC, Field, Harvested, Record
from comarca_graph.store.arrivals import in_natural_order
from comarca_graph.store.versions import is_before, is_older


def version(*, stamp=None, item="oai:x:1", f005=None, f801=None):
    fields = []
    if f005 is not None:
        fields.append(Field("005", "", [], f005))
    if f801:
        fields.append(Field("801", " 2", [("c", f801)], None))
    return Record(fields, database=UNIMARC, harvested=Harvested(item, stamp) if stamp else None)


@pytest.mark.parametrize(
    ("older", "newer"),
    [
        (version(stamp="2020-01-01"), version(stamp="2020-01-02")),
        (version(f005="20200101"), version(f005="20200102")),
        (version(f005="20200101120000.0"), version(f005="20200101120001.0")),
        (version(f801="20200101"), version(f801="20200102")),
        # The datestamp goes before 005, and 005 before 801.
        (version(stamp="2020-01-01", f005="20200202"), version(stamp="2020-01-02", f005="20200201")),
        (version(f005="20200101", f801="20200202"), version(f005="20200102", f801="20200201")),
        # What is equal, or what only one has, leaves it to the next.
        (version(stamp="2020-01-01", f005="20200101"), version(stamp="2020-01-01", f005="20200102")),
        (version(stamp="2021-01-01", f005="20200101"), version(f005="20200102")),
        (version(f005="20210101", f801="20200101"), version(f801="20200102")),
        # The datestamps of two items cannot be compared.
        (version(stamp="2020-01-02", f005="20200101"), version(stamp="2020-01-01", item="oai:y:1", f005="20200102")),
    ],
)
def test_the_first_time_that_tells_two_versions_apart_decides(older, newer):
    assert is_older(older, newer)
    assert not is_older(newer, older)


@pytest.mark.parametrize("f005", ["20200102", "20200102120000.9", "2020010", "2020-01-01", "１９９９0101", "", None])
def test_an_005_that_is_the_same_to_the_second_or_is_no_date_makes_no_version_older(f005):
    one, other = version(f005=f005), version(f005="20200102120000.1")
    assert not is_older(one, other)
    assert not is_older(other, one)


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("2020-01-01", "2020-01-02", True),
        ("2020-01-01T23:00:00Z", "2020-01-02", True),
        ("2020-01-02", "2020-01-02T10:00:00Z", False),
        ("2020-01-02", "2020-01-02", False),
        ("", "2020-01-02", False),
    ],
)
def test_times_are_compared_as_far_as_both_go(one, other, expected):
    assert is_before(one, other) is expected


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("day-10 day-9 day-100", "day-9 day-10 day-100"),
        ("Day-10 day-9", "day-9 Day-10"),
        ("2025-10-1 2025-9-30", "2025-9-30 2025-10-1"),
        ("1.1.2026 31.12.2025 2.11.2025", "2.11.2025 31.12.2025 1.1.2026"),
        ("new-2 fixes-1", "new-2 fixes-1"),
        ("b-2 a-10 b-1 a-9", "b-1 a-9 b-2 a-10"),
    ],
)
def test_files_that_differ_only_in_their_numbers_count_in_the_order_of_those(given, expected):
    assert in_natural_order(given.split()) == expected.split()
