"""The two-parameter model with constant mortality (Shelton et al. 1995), and its fit."""
