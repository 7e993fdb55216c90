"""What a config comes to: variants of algorithms, their runs on instances, and the id of each."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from planarlab.algorithms.registry import Algorithm
from planarlab.experiments.config.instances import Instance
from planarlab.experiments.config.sections import KEEP_NOTHING, Keep, Limits, PlotEntry, Reference
from planarlab.experiments.plugins.algorithms import Plugin
from planarlab.experiments.text import content_id


@dataclass(frozen=True)
class Variant:
    """An algorithm with one value for each parameter."""

    algorithm: Algorithm
    params: Mapping[str, Any]
    label: str
    name: str
    """The label, with the parameters that tell this variant from others."""
    reseeded: bool = False
    """Whether it is a randomised built-in that was given no seed."""

    @functools.cached_property
    def identity(self) -> object:
        """What stands for the algorithm in the id of a run."""
        algorithm = self.algorithm
        return algorithm.identity if isinstance(algorithm, Plugin) else algorithm.name

    def params_at(self, repeat: int) -> Mapping[str, Any]:
        """Return the parameters of one repeat, which is a new sample unless the seed is fixed."""
        return {**self.params, "seed": repeat} if self.reseeded else self.params


@dataclass(frozen=True)
class Run:
    """One variant on one instance, once."""

    id: str
    experiment: str
    instance: Instance
    variant: Variant
    repeat: int
    limits: Limits
    reference: Reference
    view: str | None = None
    """What to draw of the answer, in a run that is done for its picture."""
    keep: Keep = KEEP_NOTHING

    @property
    def params(self) -> Mapping[str, Any]:
        """The parameters with which it runs."""
        return self.variant.params_at(self.repeat)

    def names(self) -> dict[str, str]:
        """Return what tables call this run. A config may change these and keep the result."""
        return {
            "id": self.id,
            "experiment": self.experiment,
            "instance": self.instance.name,
            "group": self.instance.group,
            "family": self.instance.family,
            "label": self.variant.label,
            "variant": self.variant.name,
        }


@dataclass(frozen=True)
class Plan:
    """The runs of a config. One that two experiments share is listed twice, with one id."""

    name: str
    config_text: str
    runs: tuple[Run, ...]
    plots: Mapping[str, Sequence[PlotEntry]]
    """The plots that each experiment asks for."""
    drawings: tuple[Run, ...]
    resolved: Mapping[str, Any]
    """The config with its overrides, inheritance, ranges and defaults written out."""
    overrides: tuple[str, ...]
    plugin_folder: Path | None = None
    """Where its plug-ins were found, if it has any."""


def run_id(instance: Instance, variant: Variant, limits: Limits, repeat: int) -> str:
    """Hash all that decides a run's result."""
    what = (variant.algorithm.problem, variant.identity, variant.params_at(repeat))
    return content_id("r", instance.id, *what, limits.threads, repeat)
