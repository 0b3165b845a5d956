"""The `energy` key."""
