"""Exact expectations over merged states, in integers over shared denominators.

``needs`` merges the holdings that have the same future. ``nodes`` groups the states by the
learner's point, and while Est can double by the elements unseen, so that m passes replace 2^m joint
outcomes of the coins. ``plan`` finds the reachable states and counts the work, which lets a refusal
come early. ``flow`` then carries the probabilities, and ``law`` the cost's distribution.
"""
