"""What plots and sheets need beyond a result, for a single case."""
