"""Calibration from photos of a chessboard."""
