"""Small graphs, and the listing of the commonest ones within a large graph."""
