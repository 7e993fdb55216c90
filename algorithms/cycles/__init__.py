"""Short cycles, and the cuts that they stand for (Section 8 of Eppstein's paper)."""
