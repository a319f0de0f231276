"""Arrays as text: a writer for each format, and a reader for each kind of file."""
