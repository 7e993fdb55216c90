"""Integer programs for HiGHS, against which the other algorithms are measured."""
