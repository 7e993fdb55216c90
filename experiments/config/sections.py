"""The shape of a config. Names and parameters are checked against the registries in ``plan``."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)

from planarlab.experiments.config.axes import Ranges
from planarlab.experiments.config.document import Document, Location
from planarlab.graphs.errors import unknown_name
from planarlab.graphs.formats.options import READ_OPTIONS
from planarlab.graphs.parameters import Parameter


def _read_as(parameter: Parameter) -> BeforeValidator:
    return BeforeValidator(lambda value: None if value is None else parameter.parse(value))


_ONE_OR_MORE = BeforeValidator(lambda value: value if isinstance(value, list) else [value])
_NOT_EMPTY = Field(min_length=1)
_KEPT_KINDS = ("solutions", "certificates", "logs")


@BeforeValidator
def _with_ranges(axis: Any, info: ValidationInfo) -> list[Any]:
    return (info.context or Ranges()).expand(axis)


SEED = Parameter("seed", "integer", "seed of the random choices", at_least=0)

Name = Annotated[str, _NOT_EMPTY]
Seed = Annotated[int, _read_as(SEED)]
Seconds = Annotated[float | None, _read_as(Parameter("seconds", "number", "", above=0))]
Memory = Annotated[int | None, _read_as(Parameter("memory", "bytes", "", at_least=1e6))]
Repeats = Annotated[int, _read_as(Parameter("repeats", "integer", "", at_least=1))]
Axes = dict[str, Annotated[list[str | None], _NOT_EMPTY, _with_ranges]]
"""Parameters as text, each with the values that the sweep gives it."""


class _KeyFault(ValueError):
    """A fault that lies in one key of the mapping under validation."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, extra="allow", use_attribute_docstrings=True)

    further_keys: ClassVar[tuple[str, ...]] = ()
    short_form: ClassVar[str | None] = None
    """The key that a bare word in place of the mapping stands for."""

    @model_validator(mode="before")
    @classmethod
    def _only_known_keys(cls, content: Any) -> Any:
        if isinstance(content, str) and cls.short_form:
            return {cls.short_form: content}
        if not isinstance(content, dict):
            return content
        known = (*cls.model_fields, *cls.further_keys)
        for key in content:
            if key not in known:
                raise _KeyFault(key, str(unknown_name("key", key, known)))
        return content


class Limits(_Section):
    """What one run may use. None means no limit, and for threads a fair share of the cores."""

    seconds: Seconds = None
    memory: Memory = None
    threads: Annotated[int | None, _read_as(Parameter("threads", "integer", "", at_least=1))] = None
    build_seconds: Seconds = 3600.0
    """The time for building one instance."""
    build_memory: Memory = None
    """The memory for building one instance."""


class Reference(_Section):
    """How to look for the optimum of each instance, or else a bound. `false` does not look."""

    seconds: Annotated[float, _read_as(Parameter("seconds", "number", "", above=0))] = 10.0
    """The time for each algorithm on each instance."""
    memory: Annotated[int, _read_as(Parameter("memory", "bytes", "", at_least=1e6))] = 10**9
    algorithms: Annotated[list[Name], _ONE_OR_MORE] = ["certified", "exact", "milp"]
    """Tried in turn, until the optimum is proven."""
    max_n: Annotated[int | None, _read_as(Parameter("max_n", "integer", "", at_least=1))] = None
    """The most vertices of an instance that is searched."""
    capped: Annotated[bool, _read_as(Parameter("capped", "flag", ""))] = False
    """Whether all searches together get a minute, or as long as the runs took if that is more."""

    @model_validator(mode="before")
    @classmethod
    def _on_or_off(cls, content: Any) -> Any:
        if isinstance(content, str):
            return {} if Parameter("reference", "flag", "").parse(content) else {"algorithms": []}
        return content


class Keep(_Section):
    """What the results folder keeps of each run beside its record. `true` keeps all three kinds."""

    solutions: Annotated[bool, _read_as(Parameter("solutions", "flag", ""))] = True
    certificates: Annotated[bool, _read_as(Parameter("certificates", "flag", ""))] = True
    logs: Annotated[bool, _read_as(Parameter("logs", "flag", ""))] = True
    """Whether to keep what a run prints."""
    file_size: Annotated[int, _read_as(Parameter("file_size", "bytes", "", at_least=1000))] = 10**7
    """The most bytes of one file. A longer log loses its middle, and any other file is left out."""
    total_size: Annotated[int, _read_as(Parameter("total_size", "bytes", "", at_least=1000))] = (
        10**9
    )
    """The most bytes of all kept files together."""

    @property
    def kinds(self) -> set[str]:
        """Those that are kept."""
        return {kind for kind in _KEPT_KINDS if getattr(self, kind)}

    @model_validator(mode="before")
    @classmethod
    def _on_or_off(cls, content: Any) -> Any:
        if isinstance(content, str):
            return dict.fromkeys(_KEPT_KINDS, Parameter("keep", "flag", "").parse(content))
        return content


KEEP_NOTHING = Keep(solutions=False, certificates=False, logs=False)


class _Sweep(_Section):
    params: Axes = {}
    """Parameters. Lists and ranges are axes, and are crossed."""
    zip: Annotated[list[Axes], _ONE_OR_MORE] = []
    """Parameters whose lists advance together."""
    command: Annotated[list[str], _NOT_EMPTY, _ONE_OR_MORE] = []
    """An external program and its arguments, in which {NAME} stands for a parameter."""

    @property
    def axes(self) -> dict[str, tuple[Location, list[str | None]]]:
        """Where each parameter stands in the entry, and its values."""
        groups: list[tuple[Location, Axes]] = [(("zip", i), g) for i, g in enumerate(self.zip)]
        groups.append((("params",), self.params))
        return {k: ((*at, k), values) for at, group in groups for k, values in group.items()}

    @model_validator(mode="after")
    def _zips_fit(self) -> Self:
        seen = set(self.params)
        for group in self.zip:
            if len({len(values) for values in group.values()}) > 1:
                lengths = ", ".join(f"{name} has {len(values)}" for name, values in group.items())
                raise _KeyFault("zip", f"zipped lists must be equally long, but {lengths}")
            for name in sorted(seen & group.keys()):
                raise _KeyFault("zip", f"the parameter {name} is given twice")
            seen |= group.keys()
        return self


class InstanceEntry(_Sweep):
    """A generator with its sweep, or files with the options for reading them."""

    further_keys = tuple(option.name for option in READ_OPTIONS)

    generator: Name | None = None
    """A family, your own as module:function, or a name for the `command`."""
    seeds: Annotated[list[Seed], _NOT_EMPTY, _with_ranges] = [0]
    files: Annotated[list[Name], _NOT_EMPTY, _ONE_OR_MORE] = []
    """Paths or patterns, relative to the config."""
    graphs: Annotated[list[Name], _NOT_EMPTY, _ONE_OR_MORE] = []
    """Graph objects, which only a dict from Python can hold."""
    planarize: Annotated[bool | None, _read_as(Parameter("planarize", "flag", ""))] = False
    """Whether to delete few edges of each graph, so that it is planar."""

    @property
    def read_options(self) -> dict[str, Any]:
        """The options for reading the files, as text."""
        return self.model_extra or {}

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.graphs:
            for key in sorted(self.model_fields_set - {"graphs", "planarize"}):
                raise _KeyFault(key, f"{key!r} does not go with 'graphs'; give it another entry")
        elif (self.generator is None) == (not self.files):
            hint = "; give the command a name with 'generator'" if self.command else ""
            raise ValueError(f"an instance entry needs either 'generator' or 'files'{hint}")
        if self.files:
            for key in sorted({"params", "zip", "seeds", "command"} & self.model_fields_set):
                raise _KeyFault(key, f"{key!r} applies only to a generator")
        elif not self.command:
            for key in sorted(self.read_options):
                raise _KeyFault(key, f"{key!r} applies only to files")
        return self


class AlgorithmEntry(_Sweep):
    """An algorithm with its sweep."""

    short_form = "name"
    convention_keys: ClassVar = ("format", "descriptor", "count_line", "stop_after")

    name: Name
    """An algorithm, your own as module:function, or a name for the `command`."""
    label: Name | None = None
    """Replaces the name in tables and plots."""
    guarantee: Annotated[float | None, _read_as(Parameter("guarantee", "number", "", above=0))] = (
        None
    )
    """The ratio of value to optimum that your own algorithm promises."""
    format: Literal["pace", "dimacs", "metis"] = "pace"
    """What the `command` reads."""
    descriptor: Annotated[str, Field(pattern=r"^[A-Za-z]+$")] | None = None
    """The word after p in the first line that the `command` reads."""
    count_line: Annotated[bool | None, _read_as(Parameter("count_line", "flag", ""))] = None
    """Whether the `command` prints the length of its answer first."""
    stop_after: Seconds = None
    """The seconds after which the `command` gets SIGTERM and prints its best answer."""

    @model_validator(mode="after")
    def _keys_apply(self) -> Self:
        for key in () if self.command else self.convention_keys:
            if key in self.model_fields_set:
                raise _KeyFault(key, f"{key!r} applies only to a command")
        if self.descriptor and self.format == "metis":
            raise _KeyFault("descriptor", "a METIS file has no descriptor")
        return self


class ReferenceLine(_Section):
    """A level or an upright line across a plot."""

    x: Annotated[float | None, _read_as(Parameter("x", "number", ""))] = None
    y: Annotated[float | None, _read_as(Parameter("y", "number", ""))] = None
    label: Name | None = None

    @model_validator(mode="after")
    def _one_direction(self) -> Self:
        if (self.x is None) == (self.y is None):
            raise ValueError("a line needs either 'x' or 'y'")
        return self


class PlotEntry(_Section):
    """A plot of one column of the results against another."""

    name: Name | None = None
    x: Name
    y: Name
    hue: Name = "variant"
    facet: Name | None = None
    log: Annotated[list[Literal["x", "y"]], _ONE_OR_MORE] = []
    lines: Annotated[list[ReferenceLine], _ONE_OR_MORE] = []

    @property
    def columns(self) -> dict[str, str]:
        """The column that each of ``x``, ``y``, ``hue`` and ``facet`` names, if it is set."""
        return {key: name for key in ("x", "y", "hue", "facet") if (name := getattr(self, key))}

    @model_validator(mode="after")
    def _lines_fit_the_axes(self) -> Self:
        for axis in self.log:
            if any((at := getattr(line, axis)) is not None and at <= 0 for line in self.lines):
                raise _KeyFault("lines", f"a line on the logarithmic axis {axis} must lie above 0")
        return self


class DrawingEntry(_Section):
    """A picture of one answer on its graph."""

    short_form = "algorithm"

    algorithm: Name
    """As the tables call it. A label alone stands for the last of its variants."""
    instance: Name | None = None
    """As the tables call it; by default the first."""
    view: Literal["auto", "solution", "sides", "pieces", "levels", "hammocks"] = "auto"
    """What to colour; by default, what shows best how the answer came about."""


class Experiment(_Section):
    """Every algorithm on every instance. What it leaves out comes from the top of the file."""

    name: Name | None = None
    problem: Name | None = None
    instances: Annotated[list[InstanceEntry], _NOT_EMPTY, _ONE_OR_MORE] = []
    algorithms: Annotated[list[AlgorithmEntry], _NOT_EMPTY, _ONE_OR_MORE] = []
    repeats: Repeats = 1
    limits: Limits = Limits()
    reference: Reference = Reference(capped=True)
    keep: Keep = KEEP_NOTHING
    plots: Annotated[list[PlotEntry], _ONE_OR_MORE] = []
    drawings: Annotated[list[DrawingEntry], _ONE_OR_MORE] = []


class Config(Experiment):
    """A whole file: one experiment, or the defaults of those in ``experiments``."""

    experiments: Annotated[list[Experiment], _NOT_EMPTY] = []
    plugin_folder: Name | None = None
    """Where plug-ins are looked for and programs start; by default the config's folder."""


def validate(document: Document) -> Config:
    """Read a document by the schema, or raise an InputError about its first fault."""
    try:
        return Config.model_validate(document.content, context=Ranges())
    except ValidationError as error:
        raise document.error(*_explain(error)) from None


_EXPECTED = {
    "string_type": "a single value",
    "list_type": "a list",
    "dict_type": "a mapping such as {k: 4}",
    "model_type": "a mapping of keys to values",
    "int_type": "a whole number",
}


def _explain(error: ValidationError) -> tuple[Location, str]:
    fault = error.errors()[0]
    location, kind = fault["loc"], fault["type"]
    if cause := fault.get("ctx", {}).get("error"):
        return (*location, cause.key) if isinstance(cause, _KeyFault) else location, str(cause)
    key = next((step for step in reversed(location) if isinstance(step, str)), None)
    if kind == "missing":
        return location, f"the key {key!r} is missing"
    subject = "the config" if key is None else repr(key)
    if location and isinstance(location[-1], int):
        subject = f"an entry of {subject}"
    if kind.endswith("too_short") or fault["input"] is None:
        return location, f"{subject} is empty"
    if kind == "literal_error":
        return location, f"{subject} must be {fault['ctx']['expected'].replace(chr(39), '')}"
    if kind in _EXPECTED:
        return location, f"{subject} must be {_EXPECTED[kind]}"
    return location, f"{subject}: {fault['msg']}"
