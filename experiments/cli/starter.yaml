# Three first experiments, one for each of three papers. Keep the one you like, and edit it.
# Every algorithm runs on every instance, and every answer is checked.
#
#   planarlab run FILE              runs it; after an edit, only the new runs are done
#   planarlab run FILE --dry-run    shows the plan
#   planarlab list                  shows problems, algorithms and generators with their parameters

# Results go to results/ under this file's name, unless you set a name or give --out.
# name: my-experiment

# A run that passes a limit is stopped and recorded, and the others go on.
limits: {seconds: 60, memory: 2GB, threads: 1}

# How close do Baker's scheme, a separator scheme and the greedy rule come to the optimum?
problem: independent-set   # or vertex-cover, dominating-set, ...

instances:
  - generator: delaunay
    params: {n: [100, 200]}   # a list is an axis of the sweep
    seeds: 1..3               # one graph for each seed
  # Your own graphs, relative to this file:
  # - files: graphs/*.graph

algorithms:
  - name: baker
    params: {k: 1..4}   # finds at least k/(k+1) of the optimum, in time exponential in k
  - name: lipton-tarjan
    params: {piece_size: 50}
  - greedy

# Each experiment takes from above what it leaves out. Without this list there is just the first.
experiments:
  - drawings: baker   # a picture of one answer, for the report

  # How few vertices cut a graph into two sides, neither with more than 2/3 of it?
  - problem: separator
    instances: {generator: delaunay, params: {n: [500, 5000]}, seeds: 1..3}
    algorithms: [lipton-tarjan, bfs-level]
    drawings: lipton-tarjan

  # How much sooner than Dijkstra's algorithm does Frederickson's give all routing tables?
  - problem: shortest-paths
    instances: {generator: few-faces, params: {n: [150, 3000], p: 6, costs: integer}}
    algorithms: [frederickson, dijkstra]
    drawings: frederickson
