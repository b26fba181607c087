"""Obstacles, arrays and the sun to shade."""
