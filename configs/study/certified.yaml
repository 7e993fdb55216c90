# How does `certified` compare with the strongest peers as the time allowed grows?
# Needs the peers extra.
name: certified
problem: independent-set
limits: {seconds: 120, memory: 10GB, threads: 1}
reference: false
instances:
  - {generator: delaunay, params: &mesh {n: 1e5, shuffle: true, embedded: false}, seeds: 1..5}

experiments:
  - name: unit weights
    algorithms: &for_sets
      - {name: certified, params: &clock {seconds: [0.5, 10]}}
      - {name: learn-and-reduce, params: *clock}
      - {name: chils, params: *clock}

  - name: random weights
    instances: {generator: delaunay, params: {<<: *mesh, weights: integer}, seeds: 1..5}
    algorithms: *for_sets

  - name: uniform triangulation
    instances: {generator: uniform-triangulation, params: *mesh, seeds: 1..5}
    algorithms:
      - {name: certified, params: &second {seconds: 2}}
      - {name: learn-and-reduce, params: *second}
      - {name: chils, params: *second}

  - name: weighted domination
    problem: dominating-set
    instances: {generator: delaunay, params: {<<: *mesh, n: 3e4, weights: integer}, seeds: 1..5}
    algorithms:
      - {name: certified, params: &brief {seconds: [1, 10]}}
      - {name: milp, params: *brief}

  - name: domination
    problem: dominating-set
    algorithms:
      - {name: certified, params: {seconds: 30}}

  - name: domination of a uniform triangulation
    problem: dominating-set
    instances: {generator: uniform-triangulation, params: *mesh, seeds: 1..5}
    algorithms:
      - {name: certified, params: {seconds: 10}}
      - {name: milp, params: {seconds: 10}}
