"""The population models, a folder for each assessment, and the cached fits and draws."""
