"""``rocover prove``: compile everything, then ask Coq what each theorem says and assumes."""

import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from itertools import count

from rocover.errors import InputError
from rocover.rationals import shown
from rocover_checks.proofs import sources as texts
from rocover_checks.proofs.building import LOAD_PATH, Build, building, require
from rocover_checks.proofs.citations import Citations
from rocover_checks.proofs.questions import EXAMPLES, Answer, answers, axioms, questions
from rocover_checks.proofs.result import REAL_AXIOMS, ProofCheck, ProofError, Theorem
from rocover_checks.proofs.sources import IN_REPOSITORY, Declaration, Sources, library

Progress = Callable[[int, int], None]


def check_proofs(
    only: Iterable[str] | None = None, *, coqchk: bool = False, progress: Progress | None = None
) -> ProofCheck:
    """Have Coq check the theorems of the ledger ids in ``only``, or all, from their sources.

    With ``coqchk``, Coq's independent checker reads the compiled files again. ``progress`` is told
    the files done and their number. Raises ``ProofError`` if Coq rejects a file, and ``LimitError``
    if Coq is missing. A theorem counts as proved only if it has no ``flaws``.
    """
    return check_sources(texts.read_sources(), only, coqchk=coqchk, progress=progress)


def check_sources(
    sources: Sources,
    only: Iterable[str] | None = None,
    *,
    coqchk: bool = False,
    reuse: bool = False,
    progress: Progress | None = None,
) -> ProofCheck:
    """``check_proofs`` for any ``sources``. With ``reuse``, unchanged files come from the cache."""
    declared = texts.declared_theorems(sources)
    chosen = declared if only is None else _chosen(declared, only)
    require("coqc", *["coqchk"] * coqchk)
    texts.refuse_shortcuts(sources)
    asked = questions(sources, chosen)
    with building({**sources, **asked}, reuse=reuse) as build:
        ours = sorted(sources if only is None else build.needed(asked) - set(asked))
        finished, total = count(1), len(ours) + len(asked) + coqchk

        def done() -> None:
            if progress:
                progress(next(finished), total)

        build.compile(ours, done)
        with build.threads(1) as pool:
            second_opinion = pool.submit(_coqchk, build, ours) if coqchk else None
            build.compile(asked, done)
            if second_opinion:
                second_opinion.result()
                done()
        if foreign := _foreign(axioms(build.product(EXAMPLES, ".out"))):
            raise ProofError(f"an example in {IN_REPOSITORY}/Examples {foreign[0]}")
        found = answers(build.product(path, ".out") for path in asked)
        citations = Citations((build.product(path, ".glob") for path in ours), declared)
    theorems = tuple(_theorem(t, found[library(t.path), t.name], citations) for t in chosen)
    return ProofCheck(build.version, texts.digest(sources), theorems, coqchk)


def _chosen(declared: Sequence[Declaration], only: Iterable[str]) -> list[Declaration]:
    ids, known = [only] if isinstance(only, str) else list(only), [t.id for t in declared]
    for id in ids:
        if id not in known:
            listed = ", ".join(dict.fromkeys(known))
            raise InputError(f"there is no proof of {shown(id)}; there are proofs of {listed}")
    return [theorem for theorem in declared if theorem.id in ids]


def _coqchk(build: Build, paths: Sequence[str]) -> None:
    """Check our files again. The standard library's are taken as they are installed."""
    libraries = [word for path in paths for word in ("-norec", library(path))]
    build.run("coqchk", "-silent", *LOAD_PATH, *libraries)


def _foreign(names: Iterable[str]) -> list[str]:
    return [f"assumes {name}" for name in names if name not in REAL_AXIOMS]


def _theorem(declared: Declaration, answer: Answer, citations: Citations) -> Theorem:
    example, flaws = f"{declared.name}_example", _foreign(answer.axioms)
    if answer.example == "missing":
        flaws.append(f"has hypotheses, but no {example}")
    if answer.example == "unmet":
        flaws.append(f"has a hypothesis that is no conjunct of {example}")
    return Theorem(
        id=declared.id,
        name=declared.name,
        words=declared.words,
        statement=textwrap.dedent(re.sub(r"\A.*\n( *):", r"\1 ", answer.typing)).strip(),
        axioms=answer.axioms,
        file=f"{IN_REPOSITORY}/{declared.path}",
        line=declared.line,
        rests_on=citations.rests_on(declared),
        example=example if answer.example == "met" else None,
        flaws=tuple(flaws),
    )
