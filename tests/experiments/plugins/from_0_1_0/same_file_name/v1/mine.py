def solve(graph):
    return [1]
