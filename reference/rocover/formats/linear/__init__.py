"""Solvers' files. MPS and LP are two spellings of one ``LinearModel``."""
