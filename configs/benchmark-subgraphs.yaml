# The figures of docs/benchmarks.md for Eppstein's algorithms.
name: benchmark-subgraphs
limits: {seconds: 900, memory: 8GB}
reference: false
repeats: 3
experiments:
  - name: five-cycles beside the peer
    problem: subgraph-count
    instances: {generator: delaunay, params: {n: 1e4, shuffle: true, embedded: false}}
    algorithms:
      - {name: igraph, params: {pattern: C5}}
  - name: five-cycles
    problem: subgraph-count
    instances: {generator: delaunay, params: {n: [1e4, 1e5, 1e6], shuffle: true, embedded: false}}
    algorithms:
      - {name: eppstein, params: {pattern: C5}}
      - {name: auto, params: {pattern: C5}}
  - name: four-cycles round hubs
    problem: subgraph-count
    instances: {generator: k2n, params: {n: [10_002, 100_002, 1_000_002], shuffle: true, embedded: false}}
    algorithms:
      - {name: eppstein, params: {pattern: C4}}
      - {name: auto, params: {pattern: C4}}
  # networkx needs a flow from one vertex to each of the others, so its limit gives a least ratio.
  - name: connectivity beside the peer
    problem: vertex-connectivity
    instances: {generator: delaunay, params: {n: [1000, 1e4], shuffle: true, embedded: false}}
    algorithms: networkx
    repeats: 1
    limits: {seconds: 30}
  - name: connectivity
    problem: vertex-connectivity
    instances: {generator: delaunay, params: {n: [1000, 1e4, 1e5, 1e6], shuffle: true, embedded: false}}
    algorithms: vertex-face-search
