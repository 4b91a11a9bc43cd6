"""What every topic builds on: the cache, blocks, plots, tabs and summaries."""
