# The speed of planarity testing and of Baker's schemes, beside the C package `planarity` and HiGHS.
# Needs the peers extra.
name: baker
limits: {seconds: 300, memory: 4GB}
reference: false
instances:
  generator: delaunay
  params: &mesh {n: [1e4, 1e5], shuffle: true, embedded: false}
algorithms: {name: baker, params: {k: 2}}

experiments:
  - problem: planarity
    instances: &large {generator: delaunay, params: {<<: *mesh, n: [1e5, 1e6]}}
    algorithms: [left-right, c-planarity]
    repeats: 3
  - problem: independent-set
    instances: *large
    algorithms: {name: baker, params: {k: 4}}
    repeats: 3

  - problem: dominating-set
  - problem: edge-dominating-set
  - problem: maximal-matching
  - problem: triangle-matching
  - problem: h-matching
    algorithms: {name: baker, params: {k: 2, pattern: [K4, C4]}}
  - problem: tile-salvage
    instances: {generator: grid, params: {n: [1e4, 1e5], holes: 0.1, shuffle: true}}

  - name: a long strip
    problem: dominating-set
    instances: {generator: grid, params: {rows: 6, columns: 2000, shuffle: true, embedded: false}}
    algorithms: [exact, {name: milp, params: {seconds: 20}}]
