"""The planarity test, with an embedding or a Kuratowski subgraph as its proof."""
