"""Energy need, residency and diet, and the variance that each adds."""
