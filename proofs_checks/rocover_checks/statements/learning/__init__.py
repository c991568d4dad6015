"""§2 and Appendix A: the regret of mirror ascent."""
