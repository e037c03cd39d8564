"""Choosing the best combination of routes that the searches have met: set partitioning."""
