"""What asks the solver many times, or builds on its answers: size, surge, transfer and the datasheet."""
