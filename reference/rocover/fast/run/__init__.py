"""One run, step for step the reference's, in which a step costs little more than its row.

``mirror`` touches only the weights of a row, ``draws`` rules out most coins by bit lengths, and
``doubling`` solves few prefixes. Observers get the ordinary records, equal to the reference's.
Their ``rates``, ``weights`` and ``x`` are multiplied out when read, at m products a vector.
"""
