"""Every seeded fault, by name."""

from rocover_checks.faults import in_algorithm, in_learner, in_problems
from rocover_checks.faults.fault import Fault

FAULTS = {
    fault.name: fault
    for module in (in_algorithm, in_learner, in_problems)
    for fault in vars(module).values()
    if isinstance(fault, Fault)
}
