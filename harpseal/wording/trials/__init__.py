"""What is said of the management trials, on their pages and in the terminal."""
