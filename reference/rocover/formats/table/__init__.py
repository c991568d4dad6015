"""Tables, as spreadsheets, pandas, NumPy and R save them.

``splitting`` and ``sheet`` find the cells. ``matrices`` and ``records`` each propose the readings
of their layout, from the clues in ``words``. ``weighing`` goes on only if exactly one of them fits.
"""
