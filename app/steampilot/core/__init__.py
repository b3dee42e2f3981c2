"""Quantities, parameter declarations and messages: what every other layer shares."""
