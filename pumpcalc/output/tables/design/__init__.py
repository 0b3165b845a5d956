"""The tables of `select` and `energy`."""
