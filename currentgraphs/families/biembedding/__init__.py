"""Theorem 1.1 for every value of a family of arrays: simple, compatible orderings of its lines.

Start with `answer.py`. `guessing.py` proposes orderings and logs, and proves nothing.
`orderings.py` checks them with the standard library alone. `exposition.py` writes the proof.
"""
