"""One file for each statement. Its ``PROOFS`` lists the ledger entries that it proves."""
