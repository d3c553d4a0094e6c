"""A model's options, by their names in Python."""
from typing import Any

from ._arrays import count_of
from ._handle import threads_of
from ._jvm import java_class

ENUMS = {
    "metric": "org.vornet.model.Metric",
    "scale": "org.vornet.model.Scale",
    "ties": "org.vornet.core.TieRule",
    "combine": "org.vornet.model.Combine",
    "strategy": "org.vornet.model.Strategy",
}
NUMBERS = {"max_distance": "maxDistance", "fill": "fill", "inverse_distance": "inverseDistance"}
FLAGS = {"skip_invalid_sites": "skipInvalidSites", "skip_invalid_queries": "skipInvalidQueries"}


def apply(builder: Any, options: dict[str, Any]) -> Any:
    """Sets options on a VoronoiModel.Builder, and returns it."""
    for name, value in options.items():
        if name in ENUMS:
            getattr(builder, name)(None if name == "combine" and value is None else _constant(name, value))
        elif name in NUMBERS:
            getattr(builder, NUMBERS[name])(float(value))
        elif name in FLAGS:
            getattr(builder, FLAGS[name])(bool(value))
        elif name == "k":
            builder.k(count_of(value, name))
        elif name == "threads":
            builder.threads(threads_of(value, name))
        else:
            raise TypeError(f"a model has no option {name!r}")
    return builder


def spelling(constant: Any) -> str:
    """Returns an enum's constant as the command line spells it."""
    return str(constant.name()).lower().replace("_", "-")


def _constant(name: str, value: Any) -> Any:
    constants = {spelling(constant): constant for constant in java_class(ENUMS[name]).values()}
    found = constants.get(str(value).replace("_", "-"))
    if found is None:
        raise ValueError(f"{name} must be one of {', '.join(constants)}, not {value!r}")
    return found
