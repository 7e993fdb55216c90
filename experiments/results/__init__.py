"""The results folder, and the table of runs with their ratios that is read from it."""
