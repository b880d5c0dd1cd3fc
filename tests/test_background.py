"""The thread that fills the graph while a load goes on."""

import itertools
import threading

import pytest

from comarca_graph.store.background import consuming


def test_the_consumer_gets_every_text_and_may_end_after_the_block():
    texts, got, may_end = list(map(str, range(100))), [], threading.Event()

    def consume(given):
        taken = list(given)
        assert may_end.wait(30)
        got.extend(taken)

    with consuming(consume, texts):
        assert got == []
        may_end.set()
    assert got == texts


@pytest.mark.parametrize("texts", [["one"], itertools.repeat("endless")], ids=["at the end", "meanwhile"])
def test_the_consumers_error_reaches_the_caller(texts):
    def consume(given):
        list(itertools.islice(given, 2))
        raise OSError("the disk is full")

    with pytest.raises(OSError, match="the disk is full"), consuming(consume, texts):
        pass


def test_texts_that_break_off_are_never_taken_for_complete():
    finished = []

    def texts():
        yield "one"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), consuming(lambda given: finished.append(list(given)), texts()):
        pass
    assert finished == []
