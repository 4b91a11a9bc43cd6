"""From the bytes of a file to grids of cells. Nothing here knows what a table means."""
