"""Cutting plain text into tables."""
