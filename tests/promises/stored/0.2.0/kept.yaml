name: kept
reference: false
limits: {threads: 1}
keep: {file_size: 20kB}

experiments:
  - name: files
    problem: independent-set
    instances: {files: weighted.graph}
    algorithms: [certified, greedy]

  - name: plug-ins
    problem: vertex-cover
    instances: {generator: "talking:ring", params: {n: 7}}
    algorithms: ["talking:everything", "talking:nothing"]
    reference: {algorithms: certified}
    keep: {file_size: 1kB}

  - name: classes
    problem: three-coloring
    instances: {generator: grid, params: {rows: 3, columns: 3}}
    algorithms: milp

  - name: rows
    problem: matching
    instances: {files: k5.txt, planarize: true}
    algorithms: exact

  - name: count
    problem: subgraph-count
    instances: {files: k5.txt}
    algorithms: {name: networkx, params: {pattern: C4}}

  - name: router
    problem: shortest-paths
    instances: {files: roads.csv, directed: true, planarize: true}
    algorithms: frederickson
