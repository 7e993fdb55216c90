"""The networkx backend ``planarlab``.

networkx loads ``info`` when it is imported, and ``interface`` when a call might come here. Those
two, and ``conditions`` and ``weights``, use neither numpy nor Numba. The other modules answer, and
are imported with the first call that is accepted.
"""
