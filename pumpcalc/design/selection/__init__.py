"""`select`: which pump of a maker's range serves the system, and draws least."""
