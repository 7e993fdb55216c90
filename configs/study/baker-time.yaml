# Does the time of Baker's scheme grow as n, and how does it grow in k beside 8^k?
name: baker-time
problem: independent-set
limits: {seconds: 120, memory: 4GB, threads: 1}
reference: false

experiments:
  - name: by n
    instances:
      - {generator: delaunay, params: &sizes {n: [1000, 1e4, 1e5, 1e6], shuffle: true}, seeds: 1..5}
      - {generator: grid, params: *sizes, seeds: 1..5}
      - {generator: uniform-triangulation, params: *sizes, seeds: 1..5}
    algorithms: {name: baker, params: {k: 3}}
    plots: {name: time against n, x: n, y: seconds, hue: family, log: [x, y]}

  - name: by k
    instances:
      - {generator: delaunay, params: &size {n: 1e4, shuffle: true}, seeds: 1..5}
      - {generator: gabriel, params: *size, seeds: 1..5}
      - {generator: grid, params: *size, seeds: 1..5}
      - {generator: uniform-triangulation, params: *size, seeds: 1..5}
    algorithms: {name: baker, params: {k: 1..8}}
    plots: {name: time against k, x: params.k, y: seconds, hue: family, log: y}
