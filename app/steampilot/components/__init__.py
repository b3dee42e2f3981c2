"""Models of single pieces of equipment."""
