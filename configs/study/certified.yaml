# How does `certified` compare with CHILS and HiGHS as the time allowed grows?
# Needs the peers extra.
name: certified
problem: independent-set
limits: {seconds: 200, memory: 6GB, threads: 2}
reference: false
instances:
  - {generator: delaunay, params: &mesh {n: 1e5, shuffle: true, embedded: false}}

experiments:
  - name: unit weights
    instances: {generator: delaunay, params: {<<: *mesh, n: [1e4, 1e5]}}
    algorithms:
      - {name: certified, params: &clock {seconds: [1, 3, 10, 30]}}
      - {name: chils, params: *clock}
      - {name: milp, params: {seconds: [3, 30]}}

  - name: random weights
    instances: {generator: delaunay, params: {<<: *mesh, weights: integer}}
    algorithms:
      - {name: certified, params: {seconds: [1, 10]}}
      - {name: chils, params: {seconds: [1, 10]}}

  - name: a million vertices
    instances: {generator: delaunay, params: {<<: *mesh, n: 1e6}}
    algorithms:
      - {name: certified, params: {seconds: 60}}
      - {name: chils, params: {seconds: 60}}

  - problem: dominating-set
    algorithms:
      - {name: certified, params: {seconds: [10, 60]}}
      - {name: milp, params: {seconds: 10}}
