"""One file for each statement of the paper. ``rocover_checks.ledger`` lists them."""
