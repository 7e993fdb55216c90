"""Embeddings, and what is read from them: faces, triangulations and levels."""

# A Graph that release 0.1.0 pickled looks for the class here.
from planarlab.graphs.embedding.rotation import Embedding as Embedding
