"""The diameter, and a structure for paths up to a given length.

D. Eppstein, "Subgraph Isomorphism in Planar Graphs and Related Problems", JGAA 3(3), 1999,
Section 9.
"""
