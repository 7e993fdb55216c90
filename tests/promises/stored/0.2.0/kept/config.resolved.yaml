name: kept
experiments:
- name: files
  problem: independent-set
  instances:
  - files: [../weighted.graph]
  algorithms:
  - {name: certified}
  - {name: greedy}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 20000, total_size: 1000000000}
  repeats: 1
- name: plug-ins
  problem: vertex-cover
  instances:
  - params:
      n: ['7']
    generator: talking:ring
  algorithms:
  - {name: 'talking:everything'}
  - {name: 'talking:nothing'}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: [certified]
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 1000, total_size: 1000000000}
  repeats: 1
- name: classes
  problem: three-coloring
  instances:
  - params:
      rows: ['3']
      columns: ['3']
    generator: grid
  algorithms:
  - {name: milp}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 20000, total_size: 1000000000}
  repeats: 1
- name: rows
  problem: matching
  instances:
  - files: [../k5.txt]
    planarize: true
  algorithms:
  - {name: exact}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 20000, total_size: 1000000000}
  repeats: 1
- name: count
  problem: subgraph-count
  instances:
  - files: [../k5.txt]
  algorithms:
  - params:
      pattern: [C4]
    name: networkx
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 20000, total_size: 1000000000}
  repeats: 1
- name: router
  problem: shortest-paths
  instances:
  - files: [../roads.csv]
    planarize: true
    directed: 'true'
  algorithms:
  - {name: frederickson}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  keep: {solutions: true, certificates: true, logs: true, file_size: 20000, total_size: 1000000000}
  repeats: 1
plugin_folder: ..
