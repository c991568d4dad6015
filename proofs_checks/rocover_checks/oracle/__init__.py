"""The oracle: traces, conformance, drivers, sampling tests and vectors."""
