"""A program written against 0.1.0 keeps working. ``surface.py`` listed that release."""

from pathlib import Path

from surface import surface

LISTING = Path(__file__).with_name("surface-0.1.0.txt").read_text(encoding="utf-8").splitlines()
RELEASED = {s: set(parts.split()) for s, _, parts in (line.partition(":") for line in LISTING)}


def breaks(then, now):
    """What is no longer offered, and what is newly asked of the user."""
    for subject, parts in then.items():
        today = now.get(subject, set())
        yield from (f"{subject} lost {part}" for part in parts - today if part[0] != "!")
        yield from (f"{subject} asks for {part[1:]}" for part in today - parts if part[0] == "!")


def test_nothing_that_was_released_is_lost():
    assert sorted(breaks(RELEASED, surface())) == []


def test_a_moved_argument_and_a_new_duty_are_breaks():
    then, now = {"f()": {"a", "0@a", "!a"}}, {"f()": {"a", "1@a", "b", "0@b", "!b"}}
    assert sorted(breaks(then, now)) == ["f() asks for b", "f() lost 0@a"]
