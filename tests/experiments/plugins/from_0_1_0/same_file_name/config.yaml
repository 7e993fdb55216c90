problem: independent-set
instances: {generator: path, params: {n: 5}}
reference: false
algorithms: ["v1/mine.py:solve", "v2/mine.py:solve", networkx-random]
