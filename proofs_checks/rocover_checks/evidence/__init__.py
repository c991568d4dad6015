"""Ways to gather evidence: the statements on one run, on one instance, and on whole boxes."""
