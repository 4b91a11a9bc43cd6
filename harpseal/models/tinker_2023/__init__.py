"""DFO's integrated population model (Tinker et al. 2023, Research Document 2023/068)."""
