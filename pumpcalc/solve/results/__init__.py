"""A solved state to the result that JSON, CSV and Python give."""
