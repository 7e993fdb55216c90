"""An instance from a user's function or program."""

import itertools
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from planarlab.algorithms.plugins.entry import seeded_arguments
from planarlab.experiments.plugins.functions import Function
from planarlab.experiments.plugins.programs import Program
from planarlab.graphs.conversion import as_graph
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats import read_graphs
from planarlab.graphs.graph import Graph


@dataclass(frozen=True)
class FromPlugin:
    """The graph that a function returns, or that a program prints."""

    generator: str
    params: Mapping[str, Any]
    seed: int
    code: Function | Program
    options: Mapping[str, Any]
    """How to read a program's output."""

    def build(self) -> Graph:
        """Call the function or run the program."""
        values = {**self.params, "seed": self.seed}
        if isinstance(self.code, Function):
            function = self.code.load()
            return as_graph(function(**seeded_arguments(self.code.names, values)))
        with tempfile.TemporaryDirectory() as folder:
            nothing = Path(folder, "input")
            output = Path(folder, "output")
            nothing.touch()
            self.code.run(values, nothing, output)
            graphs = list(itertools.islice(read_graphs(output, **self.options), 2))
        if len(graphs) != 1:
            raise InputError("the program must print one graph; save several and use 'files'")
        return graphs[0]

    def known_optimum(self, problem: str) -> int | None:
        """Return None, since a plug-in has no formula."""
        return None
