"""What the manual and the examples of each release imported from submodules."""

import importlib
import pickle

import pytest

from planarlab.graphs import Embedding

IN_0_1_0 = {
    "algorithms.catalogue.entry": ["Algorithm"],
    "algorithms.problems.definition": ["Answer"],
    "algorithms.registry": ["_TOPICS"],
    "graphs.adjacency": ["Adjacency"],
    "graphs.arrays": ["INDEX", "Flags", "Indices"],
    "graphs.graph": ["Graph"],
    "graphs.jit": ["kernel", "inner"],
    "graphs.parameters": ["Parameter"],
}


@pytest.mark.parametrize("module", IN_0_1_0)
def test_an_import_path_is_kept(module):
    assert set(IN_0_1_0[module]) <= vars(importlib.import_module(f"planarlab.{module}")).keys()


def test_a_pickled_embedding_finds_its_class():
    assert pickle.loads(b"cplanarlab.graphs.embedding\nEmbedding\n.") is Embedding
