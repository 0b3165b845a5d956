"""Finds a network's flows and heads: its graph, each link's law, their states, and Newton's method."""
