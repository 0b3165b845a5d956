"""`energy`: what a year costs with a valve, with a drive, and with a drive that holds a pressure."""
