problem: independent-set
instances: {generator: grid, params: {n: 400}}
reference: false
algorithms: networkx-random
repeats: 3
