"""From a graph to a scene: a module for each style, and what the styles share."""
