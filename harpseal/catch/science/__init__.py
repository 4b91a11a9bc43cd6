"""Reference points and catch limits, for any stock."""
