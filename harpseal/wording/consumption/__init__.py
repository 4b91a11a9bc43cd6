"""What the Consumption page and its commands say."""
