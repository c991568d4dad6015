"""The proof checker: terms, rules of inference, and the two solvers."""
