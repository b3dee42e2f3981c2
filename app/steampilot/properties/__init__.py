"""Water, gases and heat carriers, in SI units."""
