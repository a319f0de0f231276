"""Finding the array in a table of text cells, whatever file the table came from.

Start with table.py. islands.py divides a sheet into tables, selection.py chooses among them, and
margins.py takes off the headings, labels and totals.
"""
