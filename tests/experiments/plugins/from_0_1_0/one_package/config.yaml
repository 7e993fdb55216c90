problem: independent-set
instances: {generator: path, params: {n: 5}}
reference: false
algorithms: ["algos.a:solve", "algos.b:solve", networkx-random]
