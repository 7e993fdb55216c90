name: promises
experiments:
- name: maximum
  problem: independent-set
  instances:
  - params:
      n: ['40']
    generator: delaunay
    seeds: [1, 2]
  - params:
      rows: ['5']
      columns: ['5']
    generator: grid
  - files: [../weighted.graph, ../k5.txt]
  algorithms:
  - params:
      k: ['1', '2']
    name: baker
  - {name: greedy}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 60.0
    memory: 1000000000
    algorithms: [exact]
    max_n: null
    capped: false
  plots:
  - {x: params.k, y: ratio}
  repeats: 1
- name: minimum
  problem: vertex-cover
  instances:
  - params:
      n: ['40']
    generator: delaunay
    seeds: [1]
  algorithms:
  - {name: baker}
  - {name: greedy}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  repeats: 1
- name: decision
  problem: three-coloring
  instances:
  - params:
      rows: ['5']
      columns: ['5']
    generator: grid
  - files: [../k5.txt]
  algorithms:
  - {name: milp}
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  repeats: 1
- name: count
  problem: subgraph-count
  instances:
  - files: [../k5.txt]
  algorithms:
  - params:
      pattern: [C3, C4]
    name: networkx
  limits: {seconds: null, memory: null, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  repeats: 1
- name: structure
  problem: shortest-paths
  instances:
  - files: [../roads.csv]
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
  repeats: 1
- name: failures
  problem: independent-set
  instances:
  - files: [../k5.txt]
  algorithms:
  - {name: 'failing:wrong'}
  - {name: 'failing:broken'}
  - {name: 'failing:slow'}
  - {name: 'failing:hungry'}
  limits: {seconds: 2.0, memory: 50000000, threads: 1, build_seconds: 3600.0, build_memory: null}
  reference:
    seconds: 10.0
    memory: 1000000000
    algorithms: []
    max_n: null
    capped: false
  repeats: 1
plugin_folder: ..
