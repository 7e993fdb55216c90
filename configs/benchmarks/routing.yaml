# Compact routing tables from shuffled bare arcs, beside scipy's all-pairs Dijkstra.
name: routing
problem: shortest-paths
limits: {seconds: 600, memory: 6GB}   # scipy's distances and predecessors take 4.8 GB.
reference: false

experiments:
  - name: beside the peer
    instances:
      generator: few-faces
      params: &arcs {n: 2e4, p: 8, costs: integer, asymmetric: true, shuffle: true, embedded: false}
    algorithms: [frederickson, scipy]
  - name: tenfold
    instances: {generator: few-faces, params: {<<: *arcs, n: [1e5, 1e6], p: 16}}
    algorithms: frederickson
    repeats: 3
