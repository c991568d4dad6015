"""How a witness names its input, so that one command replays it."""

import json
import shlex
from collections.abc import Callable, Mapping
from typing import TypeAlias

from rocover import Problem
from rocover.configuration import Options
from rocover.formats.native import to_native
from rocover.problems import is_registered
from rocover.rationals import exact, to_text

Case: TypeAlias = Mapping[str, object]
"""An input as JSON: what ``verify ID --at`` takes."""

_LONGEST_COMMAND = 20_000


def case_of(problem: Problem, options: Options) -> dict[str, object] | None:
    """The case, if the instance is small and has a file format and the learner has a name."""
    if not is_registered(problem):
        return None
    if not isinstance(options.learner, str) or problem.size * len(problem.costs) > 2_000:
        return None
    est = options.est if isinstance(options.est, str) else to_text(exact(options.est, "Est"))
    eta = {} if options.eta is None else {"eta": to_text(exact(options.eta, "eta"))}
    choices = {"learner": options.learner, "est": est, "boxed": options.boxed, **eta}
    return {"instance": to_native(problem), **choices}


def command_for(case: Case | None) -> Callable[[str], str | None]:
    """For each claim's id, the shell command that checks it on one case."""
    text = json.dumps(case, separators=(",", ":"))
    quoted = None if case is None or len(text) > _LONGEST_COMMAND else shlex.quote(text)
    return lambda claim_id: quoted and f"rocover verify {claim_id} --at {quoted}"
