"""What all the models share: the stock, its rates, and the one projection engine."""
