"""Pixels to rays and back: lens models, the image circle, and calibration."""
