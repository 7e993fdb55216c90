# How much of a mesh do Chiba's pieces keep for induced subgraphs, and what do larger pieces cost?
name: induced
limits: {seconds: 60, memory: 4GB, threads: 1}
reference: false
instances:
  - {generator: delaunay, params: &size {n: 2000, shuffle: true}, seeds: 1..5}
  - {generator: uniform-triangulation, params: *size, seeds: 1..5}

experiments:
  - problem: induced-bipartite
    algorithms: [{name: chiba, params: {piece_size: [120, 240]}}, greedy]
  - problem: induced-forest
    algorithms: &searched [{name: chiba, params: {piece_size: [40, 63]}}, greedy]
  - problem: induced-outerplanar
    algorithms: *searched
