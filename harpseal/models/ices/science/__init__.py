"""The equations of the ICES model, and its fit."""
