"""One file for each statement of the paper. ``rocover_checks.statements.ledger`` lists them."""
