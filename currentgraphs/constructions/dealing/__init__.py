"""Dealing: a bounded random search for an array together with its skeleton.

An array is two partitions of the same signed entries into zero-sum sets, in which a row meets a
column at most once. Both are made by one procedure, which deals *groups* of entries to *lines*:
first single entries to the columns, and then the columns to the rows.
"""
