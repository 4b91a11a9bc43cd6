"""What new data changed in the herd and in the risks of each catch."""
