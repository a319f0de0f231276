"""Reading LaTeX: the text that TeX would see, and the tables in it."""
