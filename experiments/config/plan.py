"""From a config to the list of its runs. Every fault of a config shows here, before any run."""

import dataclasses
import functools
import itertools
import logging
import os
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from planarlab.algorithms.registry import ALGORITHMS, Algorithm, find_algorithm, find_problem
from planarlab.experiments.config import axes
from planarlab.experiments.config.dicts import held_at, read_dict
from planarlab.experiments.config.document import Document, Location, read_document
from planarlab.experiments.config.files import FILES, FileCatalogue, anchor_paths, find_files
from planarlab.experiments.config.instances import Generated, Instance, Source, given_instance
from planarlab.experiments.config.overrides import apply_overrides
from planarlab.experiments.config.runs import Plan, Run, Variant, run_id
from planarlab.experiments.config.scatters import require_plain_scatter, scatter_axes
from planarlab.experiments.config.sections import (
    KEEP_NOTHING,
    SEED,
    AlgorithmEntry,
    Config,
    Experiment,
    InstanceEntry,
    PlotEntry,
    validate,
)
from planarlab.experiments.plugins.algorithms import Plugin
from planarlab.experiments.plugins.functions import Function
from planarlab.experiments.plugins.generators import FromPlugin
from planarlab.experiments.plugins.live import LiveFunction
from planarlab.experiments.plugins.pace import Convention
from planarlab.experiments.plugins.programs import Program
from planarlab.experiments.results.columns import COLUMNS, NESTED
from planarlab.experiments.shapes import require_view_fits
from planarlab.experiments.text import content_id, format_params
from planarlab.generators import find_family
from planarlab.graphs.errors import InputError, unknown_name
from planarlab.graphs.formats.options import READ_OPTIONS
from planarlab.graphs.parameters import Parameter, resolve

MAX_RUNS = 1_000_000

logger = logging.getLogger("planarlab")


def load_plan(source: str | Path | Mapping[str, Any], overrides: Sequence[str] = ()) -> Plan:
    """Read a file or a dict, apply each ``PATH=VALUE`` of ``overrides``, and expand it into runs.

    Raises
    ------
    InputError
        With the line or the key, for any fault of the config or of a graph file that it names.
    """
    if not isinstance(source, str | os.PathLike | Mapping):
        raise InputError(f"a config is a YAML file's path or a dict, not {type(source).__name__}")
    document = read_dict(source) if isinstance(source, Mapping) else read_document(Path(source))
    document = apply_overrides(document, overrides)
    config = validate(document)
    unnamed = (
        (config.problem or "experiments") if isinstance(source, Mapping) else Path(source).stem
    )
    name = config.name or unnamed
    if not config.experiments:
        blocks = [_Block(document, config, config, ())]
    else:
        listed = enumerate(config.experiments)
        blocks = [_Block(document, config, own, ("experiments", i)) for i, own in listed]
    _require_modest_size(blocks)
    files = FileCatalogue(
        (path for block in blocks for path in block.all_files()), blocks[0].folder
    )
    runs: list[Run] = []
    drawings: list[Run] = []
    titles: list[str] = []
    for block in blocks:
        titles.append(block.title(titles) if config.experiments else name)
        own_runs = list(block.runs(titles[-1], files, room=MAX_RUNS - len(runs)))
        runs += own_runs
        drawings += block.drawings(own_runs)
    plots = {title: block.plots() for title, block in zip(titles, blocks, strict=True)}
    experiments = [block.resolved(title) for title, block in zip(titles, blocks, strict=True)]
    resolved = {"name": name, "experiments": experiments}
    plugin_folder = blocks[0].plugin_folder if any(block.has_plugins for block in blocks) else None
    return Plan(
        name,
        document.text,
        tuple(runs),
        plots,
        tuple(drawings),
        resolved,
        tuple(overrides),
        plugin_folder,
    )


def _require_modest_size(blocks: Sequence["_Block"]) -> None:
    """Count the runs without expanding anything."""
    total = 0
    for block in blocks:
        total += block.least_instances() * block.runs_per_instance()
        if total > MAX_RUNS:
            raise block.too_large()


class _Block:
    """One experiment, with what it inherits from the top of the file."""

    def __init__(self, document: Document, top: Config, own: Experiment, where: Location) -> None:
        self.document = document
        self.own = own
        self.where = where
        self.settings = top.model_copy(
            update={key: getattr(own, key) for key in own.model_fields_set}
        )
        self.limits = top.limits.model_copy(update=own.limits.model_dump(exclude_unset=True))
        for key in ("problem", "instances", "algorithms"):
            if not getattr(self.settings, key):
                raise document.error(where, f"the key {key!r} is missing")
        with document.at(*self._place("problem")):
            self.problem = find_problem(str(self.settings.problem)).name
        self.folder = document.path.parent.resolve()
        self.plugin_folder = (self.folder / os.path.expanduser(top.plugin_folder or "")).resolve()
        if not self.plugin_folder.is_dir():
            raise document.error(("plugin_folder",), f"there is no folder {self.plugin_folder}")
        self.has_plugins = False
        self._check_reference()
        self.files = [self._matches(i, entry) for i, entry in enumerate(self.settings.instances)]

    def all_files(self) -> Iterator[str]:
        return itertools.chain.from_iterable(self.files)

    def least_instances(self) -> int:
        return sum(
            len(files or entry.graphs) or axes.size(entry.params, entry.zip) * len(entry.seeds)
            for entry, files in zip(self.settings.instances, self.files, strict=True)
        )

    def runs_per_instance(self) -> int:
        sizes = (axes.size(entry.params, entry.zip) for entry in self.settings.algorithms)
        return self.settings.repeats * sum(sizes)

    def too_large(self) -> InputError:
        message = f"the sweep has over {MAX_RUNS:,} runs; shorten an axis or split the config"
        return self.document.error(self.where, message)

    def title(self, taken: Sequence[str]) -> str:
        if self.own.name in taken:
            message = f"two experiments are called {self.own.name!r}"
            raise self.document.error((*self.where, "name"), message)
        numbered = (f"{self.problem} {number}" for number in itertools.count(2))
        candidates = itertools.chain([self.own.name or self.problem], numbered)
        return next(title for title in candidates if title not in taken)

    def runs(self, title: str, files: FileCatalogue, room: int) -> Iterator[Run]:
        variants = self._variants()
        instances = {instance.id: instance for instance in self._instances(files)}
        if len(instances) * self.runs_per_instance() > room:
            raise self.too_large()
        # Repeats go round all variants, so that a slow spell of the machine hits each alike.
        repeats = range(self.settings.repeats)
        reference = self.settings.reference
        keep = self.settings.keep
        for instance, repeat, variant in itertools.product(instances.values(), repeats, variants):
            own_id = run_id(instance, variant, self.limits, repeat)
            yield Run(own_id, title, instance, variant, repeat, self.limits, reference, keep=keep)

    def drawings(self, runs: Sequence[Run]) -> Iterator[Run]:
        """Pick the run behind each picture, to be done once more for it."""
        for i, entry in enumerate(self.settings.drawings):
            with self.document.at(*self._place("drawings", i)):
                require_view_fits(entry.view, self.problem)
            try:
                chosen = _called(runs, "algorithm", entry.algorithm, ("variant", "label"))
                if entry.instance is not None:
                    chosen = _called(chosen, "instance", entry.instance, ("instance", "group"))
            except InputError as error:  # A sweep may change without its pictures in mind.
                logger.warning("%s: a drawing is left out: %s", runs[0].experiment, error)
                continue
            run = next(run for run in chosen if run.variant is chosen[-1].variant)
            own_id = content_id("d", run.id, entry.view)
            yield dataclasses.replace(run, id=own_id, view=entry.view, keep=KEEP_NOTHING)

    def resolved(self, title: str) -> dict[str, Any]:
        """Write the experiment so that it depends on nothing else in the file."""
        of_the_file = {"name", "experiments", "plugin_folder"}
        content = self.settings.model_dump(exclude_defaults=True, exclude=of_the_file)
        for entry, files in zip(content["instances"], self.files, strict=True):
            entry |= {"files": files} if files else {}
            entry |= anchor_paths(entry, self.folder)
        written_out = {"limits": self.limits, "reference": self.settings.reference}
        written_out |= {"keep": self.settings.keep} if self.settings.keep.kinds else {}
        content |= {key: section.model_dump() for key, section in written_out.items()}
        return {"name": title, **content, "repeats": self.settings.repeats}

    def plots(self) -> list[PlotEntry]:
        """Check the columns of the plots. Which details there are shows only in the runs."""
        known = {f"params.{each.name}" for entry in self.algorithms for each in entry.parameters}
        for i, source in enumerate(self.settings.instances):
            known |= {f"generator.{name}" for name in source.axes}
            if source.generator and not self._is_plugin(source, self._place("instances", i)):
                known |= {
                    f"generator.{each.name}" for each in find_family(source.generator).parameters
                }
        known |= set(COLUMNS) - set(NESTED)
        for i, entry in enumerate(self.settings.plots):
            columns = entry.columns
            with self.document.at(*self._place("plots", i)):
                if scatter := scatter_axes(entry.x, entry.y):
                    require_plain_scatter(entry)
                    columns = {"x": scatter[0]}
            for key, column in columns.items():
                if column not in known and not column.startswith(("details.", "phases.")):
                    with self.document.at(*self._place("plots", i, key)):
                        raise unknown_name("column", column, {*known, "details.NAME"})
        return self.settings.plots

    def _place(self, key: str, *rest: str | int) -> Location:
        return (*(self.where if key in self.own.model_fields_set else ()), key, *rest)

    @functools.cached_property
    def algorithms(self) -> list[Algorithm]:
        return [self._algorithm(i, entry) for i, entry in enumerate(self.settings.algorithms)]

    def _algorithm(self, position: int, entry: AlgorithmEntry) -> Algorithm:
        place = self._place("algorithms", position)
        if not self._is_plugin(entry, place):
            if entry.guarantee is not None:
                message = "'guarantee' applies only to an algorithm of your own"
                raise self.document.error((*place, "guarantee"), message)
            with self.document.at(*place, "name"):
                return find_algorithm(self.problem, entry.name)
        code = self._code(entry, entry.name, (*place, "command" if entry.command else "name"))
        if (entry.stop_after or 0) >= (self.limits.seconds or float("inf")):
            message = "stop_after must be less than limits.seconds, to leave time for the answer"
            raise self.document.error((*place, "stop_after"), message)
        convention = Convention(**{key: getattr(entry, key) for key in entry.convention_keys})
        with self.document.at(*place):
            return Plugin.of(
                entry.name, self.problem, code, ratio=entry.guarantee, convention=convention
            )

    def _is_plugin(self, entry: AlgorithmEntry | InstanceEntry, place: Location) -> bool:
        key = "name" if isinstance(entry, AlgorithmEntry) else "generator"
        is_object = held_at(self.document, (*place, key)) is not None
        return is_object or bool(entry.command) or ":" in getattr(entry, key)

    def _code(
        self, entry: AlgorithmEntry | InstanceEntry, name: str, place: Location
    ) -> Function | Program:
        self.has_plugins = True
        takes_graph = isinstance(entry, AlgorithmEntry)
        with self.document.at(*place):
            if (function := held_at(self.document, place)) is not None:
                return LiveFunction.of(function, name, entry.axes, takes_graph)
            if not entry.command:
                return Function.find(name, self.plugin_folder, entry.axes, takes_graph)
            program = Program.find(entry.command, self.plugin_folder)
            if "memory" in program.names and not (self.limits.memory or "memory" in entry.axes):
                raise InputError("the command has {memory}, which neither params nor limits set")
            return program

    def _check_reference(self) -> None:
        """An algorithm that is asked for by name must exist, though not for every problem."""
        known = {entry.name for entry in ALGORITHMS}
        for i, name in enumerate(self.settings.reference.algorithms):
            if name not in known:
                with self.document.at(*self._place("reference", "algorithms", i)):
                    raise unknown_name("algorithm", name, known)

    def _sweep(
        self,
        entry: AlgorithmEntry | InstanceEntry,
        parameters: Sequence[Parameter],
        owner: str,
        place: Location,
    ) -> Iterator[dict[str, Any]]:
        """Yield the parsed parameters, defaults included, at each point of the sweep."""
        known = {parameter.name: parameter for parameter in parameters}
        for name, (within, values) in entry.axes.items():
            with self.document.at(*place, *within):
                if name not in known:
                    resolve(parameters, {name: None}, owner)  # Raises, with the nearest name.
            for i, value in enumerate(values):
                with self.document.at(*place, *within, i):
                    if value is not None:
                        known[name].parse(value)
        for point in axes.points(entry.params, entry.zip):
            with self.document.at(*place, "params"):
                params = resolve(parameters, point, owner)
            yield params

    def _variants(self) -> list[Variant]:
        by_label: defaultdict[str, list[tuple[AlgorithmEntry, Algorithm, dict[str, Any]]]]
        by_label = defaultdict(list)
        for i, entry in enumerate(self.settings.algorithms):
            place = self._place("algorithms", i)
            algorithm = self.algorithms[i]
            namesakes = by_label[entry.label or entry.name]
            if namesakes and namesakes[0][1] != algorithm:
                message = f"{namesakes[0][1].name} and {entry.name} have the same label"
                message += "; give each its own" * (namesakes[0][1].name == entry.name)
                raise self.document.error((*place, "label"), message)
            for params in self._sweep(entry, algorithm.parameters, entry.name, place):
                namesakes.append((entry, algorithm, params))
        variants: dict[tuple[str, str], Variant] = {}
        for label, namesakes in by_label.items():
            telling = _differing([params for _, _, params in namesakes])
            for entry, algorithm, params in namesakes:
                shown = telling if entry.label else telling | set(entry.axes)
                name = f"{label} {format_params({k: params[k] for k in params if k in shown})}"
                reseeded = _is_reseeded(entry, algorithm, params)
                variant = Variant(algorithm, params, label, name.rstrip(), reseeded)
                variants.setdefault((label, repr(params)), variant)
        return list(variants.values())

    def _instances(self, files: FileCatalogue) -> Iterator[Instance]:
        for i, entry in enumerate(self.settings.instances):
            place = self._place("instances", i)
            if entry.generator is not None:
                instances = self._generated(entry, place)
            elif entry.graphs:
                instances = self._given(entry, place)
            else:
                instances = self._from_files(entry, place, self.files[i], files)
            yield from map(Instance.planarized, instances) if entry.planarize else instances

    def _given(self, entry: InstanceEntry, place: Location) -> Iterator[Instance]:
        for i, name in enumerate(entry.graphs):
            if (graph := held_at(self.document, (*place, "graphs", i))) is None:
                message = "'graphs' holds graph objects, in a dict from Python; a path is 'files'"
                raise self.document.error((*place, "graphs", i), message)
            yield given_instance(name, graph)

    def _from_files(
        self, entry: InstanceEntry, place: Location, paths: Sequence[str], files: FileCatalogue
    ) -> Iterator[Instance]:
        given = anchor_paths(self._read_options(entry, place), self.folder)
        for path in paths:
            with self.document.at(*place, "files"):
                instances = files.instances(path, given)
            yield from instances

    def _read_options(self, entry: InstanceEntry, place: Location) -> dict[str, Any]:
        for name, value in entry.read_options.items():
            with self.document.at(*place, name):
                resolve(READ_OPTIONS, {name: value}, FILES)
        options = resolve(READ_OPTIONS, entry.read_options, FILES)
        return {name: options[name] for name in entry.read_options if name in options}

    def _generated(self, entry: InstanceEntry, place: Location) -> Iterator[Instance]:
        name = str(entry.generator)
        code = None
        options = self._read_options(entry, place)
        if self._is_plugin(entry, place):
            code = self._code(entry, name, (*place, "command" if entry.command else "generator"))
            parameters = tuple(each for each in code.parameters if each.name != SEED.name)
        else:
            with self.document.at(*place, "generator"):
                parameters = find_family(name).parameters
        identity = (*code.identity, options) if code else name
        defaults = {parameter.name: parameter.default for parameter in parameters}
        for params in self._sweep(entry, parameters, name, place):
            if code is None:
                with self.document.at(*place, "params"):
                    Generated(name, params, 0).check()
            shown = {k: v for k, v in params.items() if k == "n" or v != defaults[k]}
            group = f"{name} {format_params(shown)}".rstrip()
            shown.pop("n", None)
            family = f"{name} {format_params(shown)}".rstrip()
            for seed in entry.seeds:
                source: Source = Generated(name, params, seed)
                if code is not None:
                    source = FromPlugin(name, params, seed, code, options)
                instance_id = content_id("i", identity, params, seed)
                yield Instance(instance_id, f"{group} seed={seed}", group, family, source)

    def _matches(self, position: int, entry: InstanceEntry) -> list[str]:
        paths: list[str] = []
        for i, pattern in enumerate(entry.files):
            with self.document.at(*self._place("instances", position, "files", i)):
                paths += find_files(pattern, self.document.path.parent, self.document.folder_name)
        return paths


def _is_reseeded(entry: AlgorithmEntry, algorithm: Algorithm, params: Mapping[str, Any]) -> bool:
    _, given = entry.axes.get(SEED.name, ((), []))
    return SEED.name in params and not any(given) and not isinstance(algorithm, Plugin)


def _called(runs: Sequence[Run], kind: str, name: str, keys: Sequence[str]) -> list[Run]:
    """Keep the runs that have this name under the first of the keys under which any has."""
    for key in keys:
        if found := [run for run in runs if run.names()[key] == name]:
            return found
    raise unknown_name(kind, name, {run.names()[keys[0]] for run in runs})


def _differing(settings: Sequence[Mapping[str, Any]]) -> set[str]:
    names = {name for params in settings for name in params}
    return {name for name in names if len({params.get(name) for params in settings}) > 1}
