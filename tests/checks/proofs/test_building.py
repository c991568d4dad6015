"""The cache of compiled files, and how a build ends."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from rocover_checks.proofs import ProofError
from rocover_checks.proofs.building import Build, building

SOURCES = {
    "A.v": "Definition a := 1.",
    "B.v": "From Rocover Require Import A. Compute a.",
    "C.v": "Definition c := 3.",
}


@pytest.fixture
def compiled(coq, tmp_path, monkeypatch):
    """The files that coqc is run on, with an empty cache in ``tmp_path``."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    paths, run = [], Build.run

    def watched(build, *words, **options):
        paths.extend(words[-1:] if words[0] == "coqc" and words[-1].endswith(".v") else ())
        return run(build, *words, **options)

    monkeypatch.setattr(Build, "run", watched)
    return paths


def value(sources=SOURCES, reuse=True):
    with building(sources, reuse=reuse) as build:
        build.compile(sources)
        printed = build.product("B.v", ".out")
    assert not build.directory.exists()
    return printed.split()[1]


def test_only_what_a_change_reaches_is_compiled_again(compiled):
    assert value() == value() == "1"
    assert value({**SOURCES, "A.v": "Definition a := 2."}) == "2"
    assert sorted(compiled) == ["A.v", "A.v", "B.v", "B.v", "C.v"]


def test_a_check_does_not_read_the_cache(compiled):
    assert value() == value(reuse=False)
    assert len(compiled) == 6


def test_damaged_entries_are_replaced(compiled, tmp_path):
    value()
    cut, flipped, emptied = tmp_path.glob("rocover/coq/*.zip")
    cut.write_bytes(cut.read_bytes()[:-30])
    flipped.write_bytes(flipped.read_bytes()[:60] + b"wrong" + flipped.read_bytes()[65:])
    emptied.write_bytes(b"")
    assert value() == value() == "1"
    assert len(compiled) == 6


def test_builds_may_share_a_cache_or_have_none(compiled, tmp_path, monkeypatch):
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(lambda _: value(), range(4))) == {"1"}
    assert {path.suffix for path in tmp_path.glob("rocover/coq/*")} == {".zip"}
    (tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "file"))
    assert value() == "1"


def test_an_error_ends_the_other_jobs(compiled, monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr("loky.cpu_count", lambda: 2)
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[-1]
    )
    endless = "Goal True. do 2000000000 (do 2000000000 idtac). Abort."
    with pytest.raises(ProofError, match=r"rejects B\.v"):
        value({"A.v": endless, "B.v": "Check nonsense."})
    assert None not in [process.poll() for process in started]
