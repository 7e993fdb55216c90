# Where does each costly algorithm stop? Every experiment raises one setting or the size.
name: limits
limits: {seconds: 10, memory: 8GB, threads: 1}
reference: false
instances: {generator: delaunay, params: &mesh {n: 1e4, shuffle: true}}

experiments:
  - name: "`baker`, independent set, n = 10^4"
    problem: independent-set
    algorithms: {name: baker, params: {k: [9, 10, 20]}}
  - name: "`baker`, domination, n = 10^4"
    problem: dominating-set
    algorithms: {name: baker, params: {k: [3, 4, 8]}}
  - name: "`baker`, face cover, n = 10^4"
    problem: face-cover
    algorithms: {name: baker, params: {k: [3, 4, 5]}}
  - name: "`baker`, h-matching of P3, k=1"
    problem: h-matching
    instances: {generator: delaunay, params: {<<: *mesh, n: [100, 300, 1000]}}
    algorithms: {name: baker, params: {pattern: P3, k: 1}}
  - name: "`baker`, h-matching of P3, k=2"
    problem: h-matching
    instances: {generator: delaunay, params: {<<: *mesh, n: [20, 40, 100]}}
    algorithms: {name: baker, params: {pattern: P3, k: 2}}

  - name: "`exact`, independent set"
    problem: independent-set
    instances: {generator: delaunay, params: {<<: *mesh, n: [500, 1000, 2000, 4000]}}
    algorithms: exact
  - name: "`exact`, independent set of a square grid"
    problem: independent-set
    instances: {generator: grid, params: {n: [400, 625, 900, 1600]}}
    algorithms: exact
  - name: "`exact`, domination"
    problem: dominating-set
    instances: {generator: delaunay, params: {<<: *mesh, n: [100, 200, 400, 800]}}
    algorithms: exact
  - name: "`networkx`, independent set"
    problem: independent-set
    instances: {generator: delaunay, params: {<<: *mesh, n: [100, 300, 1000]}}
    algorithms: networkx
  - name: "`certified`, domination, n = 10^4"
    problem: dominating-set
    algorithms: {name: certified, params: {work: [1e8, 3e8]}}

  - name: "`frederickson`"
    problem: shortest-paths
    instances: {generator: delaunay, params: {<<: *mesh, n: [1000, 3000, 1e4]}}
    algorithms: frederickson

  - name: "`auto`, counting paths, n = 2,000"
    problem: subgraph-count
    instances: {generator: delaunay, params: {<<: *mesh, n: 2000}}
    algorithms: {name: auto, params: {pattern: [P6, P8, P10]}}
  - name: "`branch-and-bound`, separating cycle of a prism"
    problem: separating-cycle
    instances: {generator: cylinder, params: {rows: 2, n: [40, 50, 60, 80, 100]}}
    algorithms: branch-and-bound
  - name: "`eppstein`, diameter"
    problem: diameter
    instances: {generator: delaunay, params: {<<: *mesh, n: [1000, 3000, 1e4, 1e5]}}
    algorithms: eppstein
  - name: "`eppstein`, short paths, n = 10^5"
    problem: short-paths
    instances: &large {generator: delaunay, params: {<<: *mesh, n: 1e5}}
    algorithms: {name: eppstein, params: &lengths {length: [4, 16, 64]}}
  - name: "`bidirectional-search`, short paths, n = 10^5"
    problem: short-paths
    instances: *large
    algorithms: {name: bidirectional-search, params: *lengths}

  - name: girth, n = 10^5
    problem: girth
    instances: &with_hubs
      - *large
      - {generator: wheel, params: {n: 1e5}}
      - {generator: k2n, params: {n: 1e5}}
    algorithms: breadth-first
  - name: vertex connectivity, n = 10^5
    problem: vertex-connectivity
    instances: *with_hubs
    algorithms: vertex-face-search
  - name: edge connectivity, n = 10^5
    problem: edge-connectivity
    instances: *with_hubs
    algorithms: dual-search
