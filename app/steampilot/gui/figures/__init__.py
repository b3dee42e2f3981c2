"""Plots and drawings. Each can be drawn on screen, into an image, or into the report."""
