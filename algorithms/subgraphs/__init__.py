"""Eppstein's subgraph isomorphism, and the problems that reduce to it."""
