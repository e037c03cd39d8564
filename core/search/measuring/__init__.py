"""Bringing what is known of a route up to date with its list of nodes."""
