"""Seeded faults: wrong versions of the algorithm, which the checks must catch."""
