# Where does Eppstein's algorithm overtake backtracking, and does `auto` notice?
name: subgraphs
problem: subgraph-count
limits: {seconds: 10, memory: 4GB, threads: 1}
reference: false

experiments:
  - name: by hub degree
    instances:
      - {generator: k2n, params: &sizes {n: [30, 100, 300, 1000, 3000, 1e4], shuffle: true}, seeds: 1..3}
      - {generator: wheel, params: *sizes, seeds: 1..3}
      - {generator: apollonian, params: *sizes, seeds: 1..5}
      - {generator: delaunay, params: *sizes, seeds: 1..5}
    algorithms:
      - {name: eppstein, params: &hexagon {pattern: C6}}
      - {name: backtracking, params: *hexagon}
      - {name: auto, params: *hexagon}
    plots: {name: counting C6, x: n, y: seconds, hue: algorithm, facet: family, log: [x, y]}

  - name: by pattern
    instances:
      - {generator: delaunay, params: &size {n: 2000, shuffle: true}, seeds: 1..5}
      - {generator: uniform-triangulation, params: *size, seeds: 1..5}
    algorithms:
      - {name: eppstein, params: &patterns {pattern: [C3, C5, C7, P4, P6, "K1,6", W8]}}
      - {name: backtracking, params: *patterns}
      - {name: auto, params: *patterns}
