"""The equations of harpseal's own integrated model, and its fit."""
