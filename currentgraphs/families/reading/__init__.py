"""From the text of a family file to its outline. Start with `parsing.py`."""
