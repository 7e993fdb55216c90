from algos import a, b

__all__ = ["a", "b"]
