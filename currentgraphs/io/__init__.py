"""Graphs from and to files and other libraries' objects."""
