"""Compiling kernels quickly, side by side, and with a word to the user."""
