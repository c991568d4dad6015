"""The offline optima. Solvers only propose; exact certificates decide."""
