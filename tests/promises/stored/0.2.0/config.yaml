name: promises
reference: false
limits: {threads: 1}

experiments:
  - name: maximum
    problem: independent-set
    instances:
      - {generator: delaunay, params: {n: 40}, seeds: [1, 2]}
      - {generator: grid, params: {rows: 5, columns: 5}}
      - files: [weighted.graph, k5.txt]
    algorithms:
      - {name: baker, params: {k: [1, 2]}}
      - greedy
    reference: {algorithms: exact, seconds: 60}
    plots: {x: params.k, y: ratio}

  - name: minimum
    problem: vertex-cover
    instances: {generator: delaunay, params: {n: 40}, seeds: 1}
    algorithms: [baker, greedy]

  - name: decision
    problem: three-coloring
    instances: [{generator: grid, params: {rows: 5, columns: 5}}, {files: k5.txt}]
    algorithms: milp

  - name: count
    problem: subgraph-count
    instances: {files: k5.txt}
    algorithms: {name: networkx, params: {pattern: [C3, C4]}}

  - name: structure
    problem: shortest-paths
    instances: {files: roads.csv, directed: true}
    algorithms: frederickson

  - name: failures
    problem: independent-set
    instances: {files: k5.txt}
    algorithms: ["failing:wrong", "failing:broken", "failing:slow", "failing:hungry"]
    limits: {seconds: 2, memory: 50MB}
