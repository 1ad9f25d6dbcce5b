"""The law of a basic event, from its settings. Each means what it means in Storm."""

from __future__ import annotations

from fractions import Fraction

from reliasym.formats.galileo.tokens import Token, unended
from reliasym.formats.laws import Constant, Erlang, Exponential, Law, LogNormal, Repairable, Weibull
from reliasym.systems.numbers.points import exact_number

_OF_LAWS = ("prob", "lambda", "repair", "phases", "shape", "rate", "mean", "stddev")
# The values at which these leave an event as it is.
_NEUTRAL = {"repair": 0, "repl": 1, "phases": 1}
_UNUSED = ("cov", "res", "interval")
_RANGES = {
    "prob": ("lie in [0, 1]", lambda value: 0 <= value <= 1),
    "phases": ("be a whole number from 1", lambda v: v.denominator == 1 and 1 <= v < 10**9),
    "repl": ("be 1, since copies of an event are not supported", lambda value: value == 1),
    "mean": ("lie in [-700, 700]: it is the mean of the logarithm", lambda v: abs(v) <= 700),
    **dict.fromkeys(("shape", "rate", "stddev"), ("be above 0", lambda value: value > 0)),
}
_LAWS = "lambda= and prob=, or shape= with rate=, or mean= with stddev="


def read_event(head: Token, tokens: list[Token]) -> tuple[Law, list[str]]:
    """The law, and notes on what was passed over."""
    values, notes = {}, []
    for name, (key, text) in _settings(tokens).items():
        what = f"{name}= of {head.name!r}"
        if name not in (*_OF_LAWS, "dorm", *_NEUTRAL, *_UNUSED):
            raise key.error(f"{what} is not supported; give one of {_LAWS}")
        value = exact_number(f"{key.place}: {what}", text.text)
        wanted, holds = _RANGES.get(name, ("not be negative", lambda value: value >= 0))
        if not holds(value):
            raise key.error(f"{what} must {wanted}, and is {text.text}")
        if name in _UNUSED and value:
            notes.append(f"{key.place}: passed over {what}")
        if name == "rate" and value < 1:
            notes.append(f"{key.place}: {what} is the scale of its Weibull law, and so a time")
        if name in _OF_LAWS and value != _NEUTRAL.get(name):
            values[name] = value
    return _law(head, values), notes


def _law(head: Token, values: dict[str, Fraction]) -> Law:
    match sorted(values):
        case ["prob"]:
            return Constant(values["prob"])
        case ["lambda"]:
            return Exponential(values["lambda"])
        case ["lambda", "repair"]:
            return Repairable(values["lambda"], values["repair"])
        case ["lambda", "phases"]:
            rate = values["lambda"]
            return Erlang(rate, int(values["phases"])) if rate else Exponential(rate)
        case ["rate", "shape"]:
            return Weibull(values["rate"], values["shape"])
        case ["mean", "stddev"]:
            return LogNormal(values["mean"], values["stddev"])
    if "repair" in values and values.keys() - {"repair"}:
        raise head.error(f"repair= of {head.name!r} is supported only beside lambda= alone")
    raise head.error(f"{head.name!r} needs one of {_LAWS}")


def _settings(tokens: list[Token]) -> dict[str, tuple[Token, Token]]:
    settings: dict[str, tuple[Token, Token]] = {}
    for start in range(0, len(tokens), 3):
        key, *rest = tokens[start : start + 3]
        if not rest or rest[0].text != "=":
            raise unended(tokens[start - 1])
        if not rest[1:]:
            raise key.error(f"{key.text}= has no value")
        if key.text.lower() in settings:
            raise key.error(f"{key.text}= is given twice")
        settings[key.text.lower()] = key, rest[1]
    return settings
