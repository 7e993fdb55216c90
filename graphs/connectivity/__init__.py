"""How a graph hangs together: searches, components, blocks and SPQR trees."""
