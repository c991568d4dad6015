"""Online convex optimisation (§2, Appendix A): the protocol, and mirror ascent."""
