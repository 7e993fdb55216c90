# Three papers in one report. Run it with `make demo`, or:
#   planarlab run configs/quickstart.yaml
name: quickstart
limits: {seconds: 60, memory: 2GB, threads: 1}

experiments:
  # Baker's scheme, the separator schemes of Lipton-Tarjan and Chiba, and the greedy rule.
  - name: independent sets
    problem: independent-set
    instances:
      - generator: delaunay
        params: {n: [300, 3000, 30_000]}   # a list is an axis of the sweep
        seeds: [1, 2]
    algorithms:
      - name: baker
        params: {k: [1, 2, 3, 4, 5]}
      - name: lipton-tarjan   # for this problem, Chiba's MISP is the same algorithm
        params: {piece_size: [30, 100, 300]}
      - {name: chiba, params: {piece_size: paper}}   # pieces of log log n vertices
      - greedy
    drawings: baker k=3

  # Lipton and Tarjan promise at most sqrt(8n) vertices.
  - name: separators
    problem: separator
    instances:
      - {generator: delaunay, params: &sizes {n: [1000, 1e4, 1e5]}, seeds: [1, 2]}
      - {generator: grid, params: *sizes}
    algorithms: [lipton-tarjan, fundamental-cycle, bfs-level]
    plots:
      name: size over sqrt(n)
      x: n
      y: details.size_over_sqrt_n
      facet: family
      log: x
      lines: {y: 2.8284, label: "the theorem's sqrt(8)"}
    drawings: lipton-tarjan

  # Frederickson's tables take O(pn) time and space if p faces touch every vertex.
  - name: routing
    problem: shortest-paths
    instances:
      - generator: few-faces
        params: {n: [150, 1500, 6000], p: 6, costs: integer, shuffle: true}
        seeds: [1, 2]
    algorithms: [frederickson, dijkstra]
    drawings: frederickson
