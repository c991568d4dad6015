"""Named instances that several statements use as examples."""

from rocover import CoveringProgram, Instance, SetCover
from rocover.formats.native import to_native
from rocover.rationals import Exact, exact, to_text
from rocover_checks.verdicts.replay import Case


def on(instance: Instance, learner: str = "prod", est: Exact = "opt", boxed: bool = False) -> Case:
    """The case that checks ``instance`` with these options."""
    mode = est if isinstance(est, str) else to_text(exact(est, "Est"))
    return {"instance": to_native(instance), "learner": learner, "est": mode, "boxed": boxed}


def singletons_and_everything(n: int) -> SetCover:
    """n singletons, then the set of all elements, at unit cost."""
    return SetCover([1] * (n + 1), [[e, n] for e in range(n)])


def thin_rows(n: int) -> CoveringProgram:
    """Row e has its own resource at cost 1 and a shared one at 11/10; each entry is 1/(4n)."""
    entry = f"1/{4 * n}"
    return CoveringProgram([*[1] * n, "11/10"], [{e: entry, n: entry} for e in range(n)])
