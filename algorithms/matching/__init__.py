"""Maximum and greedy matchings of any graph."""
