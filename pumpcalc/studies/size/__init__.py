"""The least bores for a velocity limit, a head limit or both."""
