"""Rotations of a current graph, and the cycle systems and surfaces that they give."""
