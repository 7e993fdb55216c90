# Given the same time, which does better: Baker's slabs, or the pieces between separators? And
# what does the piece size of the papers, log log n, deliver?
name: baker-vs-separators
limits: {seconds: 3, memory: 4GB, threads: 1}
reference: {algorithms: [certified], seconds: 4}
instances:
  - {generator: delaunay, params: &size {n: 2e4, shuffle: true}, seeds: &seeds 1..5}
  - {generator: gabriel, params: *size, seeds: *seeds}
  - {generator: uniform-triangulation, params: *size, seeds: *seeds}

experiments:
  - problem: independent-set
    algorithms:
      - {name: baker, params: {k: 1..8}}
      - {name: lipton-tarjan, params: &pieces {piece_size: [paper, 10, 30, 100, 400, 700, 1000, 1500, 3000]}}
      - greedy
  - problem: vertex-cover
    algorithms:
      - {name: baker, params: {k: 1..7}}
      - {name: chiba, params: *pieces}
      - greedy
  - problem: matching
    algorithms:
      - {name: chiba, params: {piece_size: [paper, 10, 30, 100, 400, 3000, 10_000]}}
      - greedy
      - exact
