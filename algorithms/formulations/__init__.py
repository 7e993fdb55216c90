"""The problems of Baker's paper, a file each: its scheme, its exact answer and its baselines.

B. S. Baker, "Approximation Algorithms for NP-Complete Problems on Planar Graphs", JACM 41(1), 1994.
Each ``baker`` takes the options of :func:`planarlab.algorithms.baker.approximation.approximate`.
"""
