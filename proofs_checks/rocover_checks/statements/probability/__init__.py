"""Appendix B: two inequalities about independent coins."""
