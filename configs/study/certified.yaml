# How does `certified` compare with the strongest peers as the time allowed grows?
# Needs the peers extra.
name: certified
problem: independent-set
limits: {seconds: 120, memory: 12GB, threads: 2}
reference: false
instances:
  - {generator: delaunay, params: &mesh {n: 1e5, shuffle: true, embedded: false}}

experiments:
  - name: unit weights
    algorithms: &for_sets
      - {name: certified, params: &clock {seconds: [0.5, 10]}}
      - {name: learn-and-reduce, params: *clock}
      - {name: chils, params: *clock}

  - name: random weights
    instances: {generator: delaunay, params: {<<: *mesh, weights: integer}}
    algorithms: *for_sets

  - name: unit weights, large
    instances: {generator: delaunay, params: {<<: *mesh, n: 1e6}}
    algorithms:
      - {name: certified, params: &longer {seconds: [5, 20]}}
      - {name: learn-and-reduce, params: {seconds: 20}}
      - {name: chils, params: *longer}

  - name: weighted domination
    problem: dominating-set
    instances: {generator: delaunay, params: {<<: *mesh, n: 3e4, weights: integer}}
    algorithms:
      - {name: certified, params: &brief {seconds: [1, 10]}}
      - {name: milp, params: *brief}

  - name: domination
    problem: dominating-set
    instances: {generator: delaunay, params: *mesh, seeds: 0..2}
    algorithms:
      - {name: certified, params: {seconds: 60}}
