"""Plumbing with no mathematics in it: int64 vectors, limits, wording and lazy exports."""
