"""A laboratory for planar-graph algorithms, with a check on every answer."""
