"""Sweeps, tables of operating points, diagrams and export."""
