"""What the fast engine takes on. Everything else goes to the reference."""

from rocover.algorithm import Algorithm
from rocover.estimate import Doubling, FixedEst
from rocover.learning.mirror import MirrorAscent, unit_factor
from rocover.learning.protocol import Learner
from rocover.problems import is_paper_problem
from rocover.problems.protocol import Problem


def supports(problem: Problem, learner: str | Learner) -> bool:
    """Whether the problem and the learner are the paper's own, with no rule overridden."""
    stock = isinstance(learner, str) or (
        type(learner) is MirrorAscent
        and (isinstance(learner.rule, str) or learner.rule is unit_factor)
    )
    return stock and is_paper_problem(problem)


def supports_algorithm(algorithm: Algorithm) -> bool:
    """The same for a configured algorithm, whose step and rule for Est could be overridden too."""
    plain = type(algorithm) is Algorithm and type(algorithm.est_rule) in (FixedEst, Doubling)
    return plain and supports(algorithm.problem, algorithm.learner)
