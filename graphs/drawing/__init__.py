"""Between graphs and points in the plane: layouts, and the Delaunay triangulation."""
