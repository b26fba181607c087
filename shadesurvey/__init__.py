"""Shading and yield of solar arrays from pairs of fisheye photos."""

__version__ = "0.1.0"
