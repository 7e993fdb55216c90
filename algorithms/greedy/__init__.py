"""Greedy rules: as algorithms of their own, as first solutions, and to polish an answer."""
