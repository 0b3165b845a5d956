"""`--from RANGE`: a maker's many curves, sorted into models. Each is read just as `pump.curve` would read it."""
