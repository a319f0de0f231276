"""A proof as a document that can be followed by hand."""
