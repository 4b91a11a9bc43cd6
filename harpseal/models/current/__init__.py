"""The assessment ``current``: one model fitted to pup surveys, pregnancy and ages together."""
