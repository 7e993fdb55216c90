# A first experiment: how close do Baker's scheme and the greedy rule come to the largest
# independent set? Every algorithm runs on every instance, and every answer is checked.
#
#   planarlab run FILE              runs it; after an edit, only the new runs are done
#   planarlab run FILE --dry-run    shows the plan
#   planarlab list                  shows problems, algorithms and generators with their parameters

# Results go to results/ under this file's name, unless you set a name or give --out.
# name: my-experiment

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
  - greedy

# A ratio divides by the optimum if this search finds it, or else by the best proven bound.
reference: {algorithms: exact, seconds: 5}

# A run that passes a limit is stopped and recorded, and the others go on.
limits: {seconds: 60, memory: 2GB}
