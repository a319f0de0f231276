"""GraphML. docs/formats.md describes what is written and what is accepted."""
