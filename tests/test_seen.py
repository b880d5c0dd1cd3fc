"""The memory of IDs, by which a reading tells a repeated one."""

from hypothesis import example, given
from hypothesis import strategies as st

from comarca_graph.files import seen


@given(st.lists(st.text("1'\"\\n\nč", max_size=4)))
@example(["11", "1", "1\n1", "1'\n'11", "1\\n1", "", "1"])
def test_it_answers_as_a_set_would_also_when_all_ids_share_a_list(monkeypatch, ids):
    monkeypatch.setattr(seen, "_LISTS", 1)
    memory = seen.SeenIds()
    assert [memory.add(each) for each in ids] == [each not in ids[:place] for place, each in enumerate(ids)]
