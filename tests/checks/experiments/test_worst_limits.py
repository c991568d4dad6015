import pytest

from rocover import LimitError
from rocover_checks.experiments import worst


def test_a_size_beyond_reach_asks_for_a_smaller_one():
    with pytest.raises(LimitError, match="give smaller sides"):
        worst.worst_ratio("set-cover", 4, 4, max_states=1)


def test_a_later_candidate_beyond_reach_keeps_the_record(monkeypatch):
    first, calls, real = worst.worst_ratio("set-cover", 3, 3, tries=1), [], worst.expected_cost

    def only_once(*arguments, **options):
        calls.append(arguments)
        if len(calls) > 1:
            raise LimitError("too large")
        return real(*arguments, **options)

    monkeypatch.setattr(worst, "expected_cost", only_once)
    assert worst.worst_ratio("set-cover", 3, 3, tries=20) == first
    assert len(calls) > 1
