# Do the planarity test and Baker's scheme still take linear time at ten million vertices?
# Needs the peers extra, and 20 GB of memory for the C package.
name: ten-million
limits: {seconds: 600, memory: 20GB}
reference: false
instances:
  - {generator: delaunay, params: &sizes {n: [1e6, 1e7], shuffle: true, embedded: false}}
  - {generator: uniform-triangulation, params: *sizes}

experiments:
  - problem: planarity
    algorithms: [left-right, c-planarity]
  - problem: independent-set
    algorithms: [{name: baker, params: {k: 4}}, greedy]
