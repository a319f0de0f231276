"""Dealing: a bounded random search for an array together with its skeleton.

An array is two partitions of the same signed entries into zero-sum sets, in which a row meets a
column at most once. One procedure makes both. It assigns the entries of some *crossing lines* to
*lines*, no two of one crossing line to the same line: first single entries to the columns, and then
the entries of the columns to the rows. A line's *excess* is its sum, and it is *balanced* at 0.

Where entries repeat, or their signs are fixed, the same search runs on cards that stand for them.

Start with `attempts.py`, which makes a whole array, and then `local_search.py`.
"""
