"""What every algorithm of a user's has in common, whether `solve` or a config names it."""
