"""Reading and writing arrays, and choosing the reader or the writer for any file.

Start with kinds.py, the table of what a file may hold, and writing.py. Most readers cut their file
into `CellTable`s, and contents.py decides what each of those holds.
"""
