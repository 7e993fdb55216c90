"""The rules of each problem for the table engine, and its model on a part of a graph."""
