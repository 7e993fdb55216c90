# How large are separators beside the sqrt(8n) of the theorem, and beside METIS and KaHIP?
# Needs the peers extra.
name: separator-sizes
problem: separator
limits: {seconds: 20, memory: 2GB, threads: 1}
reference: false

instances:
  - {generator: grid, params: &size {n: 4e4, shuffle: true}, seeds: &shuffles 1..3}
  - {generator: triangular-grid, params: *size, seeds: *shuffles}
  - {generator: hexagonal-grid, params: *size, seeds: *shuffles}
  - {generator: cylinder, params: *size, seeds: *shuffles}
  - {generator: delaunay, params: *size, seeds: 1..5}
  - {generator: gabriel, params: *size, seeds: 1..5}
  - {generator: uniform-triangulation, params: *size, seeds: 1..5}
  - {generator: apollonian, params: *size, seeds: 1..5}
  - {generator: nested-triangles, params: *size, seeds: *shuffles}
  - {generator: wheel, params: *size}

algorithms:
  - lipton-tarjan
  - fundamental-cycle
  - bfs-level
  - {name: lipton-tarjan, label: refined, params: {refine: true}}
  - metis
  - {name: kahip, params: {mode: fast}}

plots:
  - name: size at n = 40,000
    x: value
    y: family
    log: x
    lines: {x: 565.7, label: sqrt(8n)}
