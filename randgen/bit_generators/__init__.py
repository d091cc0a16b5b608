"""Sources of random words."""
