# Do the time and size of Frederickson's tables follow pn, and from which p is Dijkstra better?
# Needs the peers extra.
name: routing
problem: shortest-paths
limits: {seconds: 120, memory: 3GB, threads: 1}
reference: false

experiments:
  - name: by n and p
    instances:
      generator: few-faces
      params: &arcs
        n: [4000, 16_000, 64_000]
        p: [4, 16, 64, 256]
        costs: integer
        asymmetric: true
        shuffle: true
        embedded: false
      seeds: 1..5
    algorithms: frederickson

  - name: by p
    instances:
      generator: few-faces
      params: {<<: *arcs, n: 4000, p: [2, 8, 32, 128, 256, 512, 666]}
      seeds: 1..5
    algorithms:
      - frederickson
      - {name: frederickson, label: oracle, params: {encoding: oracle}}
      - dijkstra
      - hierarchy
      - routingkit
      - scipy
    plots: {name: build time against p, x: generator.p, y: seconds, log: [x, y]}
