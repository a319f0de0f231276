"""Logs and rotation tables, as papers and programs write them.

Start with reader.py, which decides for the rows of any container whether they are either. lines.py
sorts rows into logs, groups and prose, and rotation_tables.py finds the vertex of each line.
face_rows.py takes the rows as faces where they are neither. writer.py and
rotation_systems.py write them.
"""
