import threading

import pytest

from motifcut.runtime.budget import check_time, current, limited
from motifcut.runtime.errors import InputError, LimitError
from motifcut.runtime.time_limit import within_time_limit


def test_the_caller_leaves_at_the_limit_and_the_work_stops_at_its_next_check():
    released, stopped = threading.Event(), threading.Event()

    def work():
        released.wait(60)
        with pytest.raises(LimitError):
            check_time()
        stopped.set()

    with limited(time_limit=0.05), pytest.raises(LimitError, match=r"time limit of 0\.05 s"):
        within_time_limit(work)
    assert not stopped.is_set()
    released.set()
    assert stopped.wait(60)


def test_results_errors_and_limits_pass_through():
    def fail():
        raise InputError("the cause")

    with limited(threads=3, time_limit=60):
        assert within_time_limit(lambda: current().threads) == 3
        with pytest.raises(InputError, match="the cause"):
            within_time_limit(fail)


def test_an_interrupt_stops_the_work_too(monkeypatch):
    released, stopped = threading.Event(), threading.Event()

    def interrupted(*_):
        raise KeyboardInterrupt

    def work():
        released.wait(60)
        with pytest.raises(KeyboardInterrupt):
            check_time()
        stopped.set()

    monkeypatch.setattr("motifcut.runtime.time_limit.wait", interrupted)
    with limited(time_limit=600), pytest.raises(KeyboardInterrupt):
        within_time_limit(work)
    released.set()
    assert stopped.wait(60)
