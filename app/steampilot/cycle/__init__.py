"""The plant: sizing, off-design equations and results."""
