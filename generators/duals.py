"""The dual of a generated graph: a vertex for each face, and an edge across each edge."""

from planarlab.graphs.embedding.dual import dual_embedding, number_faces, outer_walks
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph


def dual_of(embedding: Embedding) -> Graph:
    """Return the dual without loops and repeated edges, in O(m log m) time.

    The components lie side by side, and vertex 0 is the outer face that they share.
    """
    walks = trace_faces(embedding)
    count, number = number_faces(walks, outer_walks(embedding, walks))
    return Graph.from_embedding(dual_embedding(embedding, walks, count, number))
