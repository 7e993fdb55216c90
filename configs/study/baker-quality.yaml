# How far above its guarantee is Baker's scheme, where is the guarantee tight, and from which k
# does it beat greedy?
name: baker-quality
limits: {seconds: 120, memory: 6GB}
reference: {algorithms: [certified], seconds: 8}
instances:
  - {generator: delaunay, params: &size {n: 3000, shuffle: true}, seeds: &seeds 1..5}
  - {generator: gabriel, params: *size, seeds: *seeds}
  - {generator: uniform-triangulation, params: *size, seeds: *seeds}
  - {generator: grid, params: *size}
  - {generator: triangular-grid, params: *size}
  - {generator: nested-triangles, params: *size}

experiments:
  - problem: independent-set
    algorithms: &deep [{name: baker, params: {k: 1..8}}, greedy]
  - problem: vertex-cover
    algorithms: *deep
  - problem: dominating-set
    algorithms: &shallow [{name: baker, params: {k: 1..3}}, greedy]

  # HiGHS gives the bounds here, and needs smaller graphs.
  - problem: edge-dominating-set
    reference: &highs {algorithms: [exact, milp], seconds: 4}
    instances:
      - {generator: delaunay, params: &small {n: 1000, shuffle: true}, seeds: *seeds}
      - {generator: gabriel, params: *small, seeds: *seeds}
      - {generator: uniform-triangulation, params: *small, seeds: *seeds}
      - {generator: grid, params: *small}
      - {generator: nested-triangles, params: *small}
    algorithms: *shallow
  - problem: triangle-matching
    reference: *highs
    instances:
      - {generator: delaunay, params: *small, seeds: *seeds}
      - {generator: gabriel, params: *small, seeds: *seeds}
      - {generator: uniform-triangulation, params: *small, seeds: *seeds}
      - {generator: triangular-grid, params: *small}
      - {generator: nested-triangles, params: *small}
    algorithms: *shallow

  - name: larger k
    problem: independent-set
    instances: {generator: delaunay, params: *size, seeds: *seeds}
    algorithms: {name: baker, params: {k: 9..10}}
