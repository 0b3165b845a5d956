"""The commands that search for a design."""
