"""Six fits of DFO's model, pooled with equal weights: two structures by three first ages."""
