"""Finding the best places for a customer that waits."""
