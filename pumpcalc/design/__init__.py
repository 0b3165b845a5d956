"""The designer's questions: what input gives this, which pump, and what does it cost to run."""
