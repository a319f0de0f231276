"""From a scene to the bytes of a file, by matplotlib, TikZ or DOT."""
