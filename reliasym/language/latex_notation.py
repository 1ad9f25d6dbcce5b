"""The symbol of each word in LaTeX: the field's own, or one that the user gives.

A shape is LaTeX for mathematics mode, in which ``#1``, ``#2``, ... stand for the arguments.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeAlias

from reliasym.documents import NOTATION
from reliasym.errors import InputError, suggestion
from reliasym.language.parser import Define, read_definitions
from reliasym.language.vocabulary import PROPERTIES, WORDS

GivenNotation: TypeAlias = Mapping[str, str] | Iterable[str] | str | None

SHAPES = {
    "p": "p_{#1}",
    "q": "q_{#1}",
    "h": "h",
    "n": "n",
    "N": "N",
    "phi": r"\varphi",
    "dual": r"\varphi^{D}",
    "birnbaum": "I_{B}(#1)",
    "birnbaum_structural": r"I_{\varphi}(#1)",
    "barlow_proschan": r"I_{\mathrm{BP}}(#1)",
    "criticality_importance": r"I_{\mathrm{CR}}(#1)",
    "fussell_vesely": r"I_{\mathrm{FV}}(#1)",
    "improvement_potential": r"I_{\mathrm{IP}}(#1)",
    "failure_critical": "I_{F}(#1)",
    "repair_critical": "I_{R}(#1)",
    "diagnostic": r"\mathrm{DIF}(#1)",
    "differential_importance": r"\mathrm{DIM}(#1)",
    "raw": r"\mathrm{RAW}(#1)",
    "rrw": r"\mathrm{RRW}(#1)",
    "representativeness": "R(#1)",
    "representativeness_structural": r"R_{\varphi}(#1)",
    "joint": "J",
    "signature": "s_{#1}",
    "uncertain_reliability": r"\mathcal{R}",
    "uncertain_importance": r"\mathcal{I}(#1)",
    "banzhaf": r"\beta_{#1}",
    "shapley_shubik": r"\mathrm{Sh}_{#1}",
    "deegan_packel": r"\mathrm{DP}_{#1}",
    "holler": r"\mathrm{PGI}_{#1}",
    "johnston": r"\mathrm{Jo}_{#1}",
    "coleman_prevent": r"\mathrm{Col}^{P}_{#1}",
    "coleman_initiate": r"\mathrm{Col}^{I}_{#1}",
    "nucleolus": r"\nu_{#1}",
    "position": r"\operatorname{pos}(#1)",
    "dimension": r"\dim(\varphi)",
    "degree": r"\deg(h)",
    "types": r"\tau(\varphi)",
    "up": r"\varphi(1_{#1}, \cdot)",
    "down": r"\varphi(0_{#1}, \cdot)",
    "bloc": r"\varphi_{#1 \& #2}",
    "swapped": r"\varphi_{#1 \leftrightarrow #2}",
    "without": r"\varphi_{-#1}",
    "paths": r"\mathcal{P}",
    "cuts": r"\mathcal{C}",
    "minimal_paths": r"\mathcal{P}_{\min}",
    "minimal_cuts": r"\mathcal{C}_{\min}",
    "shift_minimal_paths": r"\mathcal{P}_{\mathrm{shift}}",
    "subsets": "2^{N}",
    "systems": r"\Phi",
    "indicator": r"\mathbf{1}[#1]",
    "survival": r"\bar{S}_{#1}",
    "integers": r"\mathbf{Z}",
    "reals": r"\mathbf{R}",
    "len": r"\lvert #1\rvert",
    "abs": r"\lvert #1\rvert",
    "floor": r"\lfloor #1\rfloor",
    "binomial": r"\binom{#1}{#2}",
    "sqrt": r"\sqrt{#1}",
    "log": r"\log(#1)",
    "exp": r"\exp(#1)",
}

# The subscript of the sign between two components.
ORDERS = {
    "critical": "c",
    "external": r"\mathrm{ext}",
    "internal": r"\mathrm{int}",
    "h_important": "H",
    "h_bar_important": r"\bar{H}",
    "cut_important": r"\mathrm{cut}",
    "birnbaum_dominant": "B",
}

# What is said to be what.
PREDICATES = {
    **{
        name: (r"\varphi", name.replace("_", "-"))
        for name in (*PROPERTIES, "symmetric", "monotone")
    },
    "roughly_weighted": (r"\varphi", "roughly weighted"),
    "relevant": ("#1", "relevant"),
    "in_series": ("#1", "in series"),
    "in_parallel": ("#1", "in parallel"),
    "module": ("#1", "a module"),
    "implicant": ("(#1, #2)", "an implicant"),
    "prime_implicant": ("(#1, #2)", "a prime implicant"),
    "trade_robust": (r"\varphi", "$(#1)$-trade robust"),
}

GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|"
    "upsilon|chi|psi|omega|Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Phi|Psi|Omega"
)

_HEAD = re.compile(r"\s*([^\W\d]\w*)\s*(?:\(([\w\s,]*)\))?\s*")
_TOKEN = re.compile(r"\\(?:mathrm|text|operatorname)\{[^{}]*\}|\\[A-Za-z]+|\\.|#[1-9]|.", re.DOTALL)
_NO_SYMBOL = re.compile(
    r"\\(input|include|write|openin|openout|read|immediate|special|directlua|csname|catcode|"
    r"[gex]?def|let|(re)?newcommand|usepackage|begin|end|par)(?![A-Za-z])|\^\^"
)


class Notation(dict[str, str]):
    """Shapes by word, already checked."""


def read_notation(given: GivenNotation) -> Notation:
    r"""Read a mapping from words to symbols, or texts such as ``share=\sigma``.

    >>> read_notation([r"share=\sigma", r"ahead(i, j) = i \gg j"])
    {'share': '\\sigma', 'ahead': '{#1} \\gg {#2}'}
    """
    if isinstance(given, Notation):
        return given
    if isinstance(given, Mapping):
        pairs = list(given.items())
    elif given is None or isinstance(given, Iterable):
        lines = [given] if isinstance(given, str) else given or []
        pairs = [(word, symbol) for word, _, symbol in (str(x).partition("=") for x in lines)]
    else:
        raise InputError(
            rf"notation takes a dictionary such as {{'share': r'\sigma'}}, not {given!r}"
        )
    return Notation(_shape(head, symbol) for head, symbol in pairs)


def checked_notation(given: GivenNotation, text: str = "", define: Define = None) -> Notation:
    """Read it, and refuse a word that is not built in, defined, or in the text of a claim."""
    notation = read_notation(given)
    if notation and notation is not given:
        known = [*SHAPES, *ORDERS, *PREDICATES, *WORDS, "works", *re.findall(r"\w+", text)]
        known += [definition.name for definition in read_definitions(define)]
        for word in notation.keys() - set(known):
            raise InputError(f"the notation names no word: {word!r}{suggestion(word, known)}")
    return notation


@contextmanager
def notation_in_force(
    given: GivenNotation, claim: object = "", define: Define = None
) -> Iterator[None]:
    """Use these symbols for the formulas and the documents that are made meanwhile."""
    notation = checked_notation(given, claim if isinstance(claim, str) else "", define)
    token = NOTATION.set({**NOTATION.get({}), **notation})
    try:
        yield
    finally:
        NOTATION.reset(token)


def _shape(head: object, symbol: object) -> tuple[str, str]:
    found = _HEAD.fullmatch(head) if isinstance(head, str) else None
    if not found or not isinstance(symbol, str) or not symbol.strip():
        raise InputError(rf"a notation is a word and its LaTeX, as in share=\sigma, not {head!r}")
    word, parameters = found[1], (found[2] or "").replace(",", " ").split()
    symbol = re.sub(r"^\$(.+)\$$", r"\1", symbol.strip())
    tokens, depth = _TOKEN.findall(symbol), 0
    for token in tokens:
        depth += (token == "{") - (token == "}")
        if depth < 0:
            break
    bare = re.sub(r"\\.|#[1-9]", "", symbol)
    if not (symbol.isascii() and symbol.isprintable()):
        fault = r"has a sign that is not plain ASCII; write commands, in a raw string: r'\beta'"
    elif depth:
        fault = "has a brace without its partner"
    elif stray := re.search(r"[$%&#]|\\$|[_^]$", bare) if "\\\\" not in symbol else None:
        fault = f"has a stray {stray[0]}"
    elif command := _NO_SYMBOL.search(symbol) or re.search(r"\\\\", symbol):
        fault = f"has {command[0]}, which is no symbol"
    else:
        places = {name: f"{{#{k}}}" for k, name in enumerate(parameters, 1)}
        return word, "".join(places.get(token, token) for token in tokens)
    raise InputError(f"the symbol {symbol!r} for {word} {fault}")
