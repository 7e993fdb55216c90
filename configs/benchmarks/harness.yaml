# 10,000 runs that take almost no time, by which study/commands.py times the harness itself.
name: harness
problem: independent-set
instances:
  generator: cycle
  params: {n: [10, 20, 30, 40]}
  seeds: 1..250
algorithms: greedy
repeats: 10
limits: {seconds: 10, memory: 1GB}
