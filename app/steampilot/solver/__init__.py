"""MINPACK with progress, stop and continuation."""
