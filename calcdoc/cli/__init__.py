"""The command line. It reads arguments and prints; the work is done elsewhere."""
