"""Rendered test sites with true answers. Nothing here uses the product's code."""
