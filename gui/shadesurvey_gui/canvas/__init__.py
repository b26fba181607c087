"""Surfaces that zoom and pan: photos and the plan."""
