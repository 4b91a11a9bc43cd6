"""The equations of DFO's model, its sampler, and its step into the future."""
