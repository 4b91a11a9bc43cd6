"""This package turns the command line into calls of commands, and prints their results."""
