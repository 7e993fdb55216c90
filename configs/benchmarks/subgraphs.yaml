# Eppstein's algorithms and their practical counterparts, beside igraph and networkx.
# Needs the peers extra.
name: subgraphs
limits: {seconds: 120, memory: 8GB}
reference: false
repeats: 3
instances:
  generator: delaunay
  params: &mesh {n: [1e4, 1e5, 1e6], shuffle: true, embedded: false}

experiments:
  - name: five-cycles by the peer
    problem: subgraph-count
    instances: &small {generator: delaunay, params: {<<: *mesh, n: 1e4}}
    algorithms: {name: igraph, params: {pattern: C5}}
  - name: five-cycles
    problem: subgraph-count
    algorithms: [{name: eppstein, params: {pattern: C5}}, {name: auto, params: {pattern: C5}}]
  - name: four-cycles round hubs
    problem: subgraph-count
    instances: {generator: k2n, params: {<<: *mesh, n: [10_002, 100_002, 1_000_002]}}
    algorithms: [{name: eppstein, params: {pattern: C4}}, {name: auto, params: {pattern: C4}}]

  # networkx finds a flow to each vertex. It does not finish, so its limit gives a least ratio.
  - name: connectivity by the peer
    problem: vertex-connectivity
    instances: *small
    algorithms: networkx
    repeats: 1
    limits: {seconds: 30}
  - {problem: vertex-connectivity, algorithms: vertex-face-search}

  - name: diameter by the peer
    problem: diameter
    instances: *small
    algorithms: igraph
    repeats: 1
  - {problem: diameter, algorithms: pivot-bounding}
