"""Every seeded fault, by name."""

from rocover_checks.faults import in_algorithm, in_learner, in_problems

FAULTS = {f.name: f for f in (*in_algorithm.FAULTS, *in_learner.FAULTS, *in_problems.FAULTS)}
