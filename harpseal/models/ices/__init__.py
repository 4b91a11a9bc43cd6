"""The model that ICES uses for the harp and hooded seals of the Northeast Atlantic."""
