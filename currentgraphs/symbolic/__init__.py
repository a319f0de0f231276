"""What families of every kind share. Nothing here knows of arrays or of surfaces.

`expressions.py` reads a formula into one of the `polynomials.py`, and `notation.py` prints it.
`domains.py` divides the values that `bounds.py` allows. `kernel.py` decides identities for every
value. `markup.py` writes a document as LaTeX or Markdown.
"""
