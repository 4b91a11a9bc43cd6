"""The herd to 1994, as Shelton et al. 1995 modelled it."""
