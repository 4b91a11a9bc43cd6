"""Checks of sense: values that a table could hold, but that its owner hardly meant.

Each kind of table names its own under ``sense``, ``beside`` and ``subjects``; ``codes`` applies to
all. What is certain is refused or mended. What is only likely gets a warning. A sound
file gets none.
"""
