"""Write a claim that is nearly a theorem. These reach the steps at which a proof can go wrong."""

import re
from pathlib import Path

from random_claims.grammar import Writer
from random_claims.reading import COMPARISONS
from random_claims.words import (
    MEASURES,
    OF_A_COMPONENT,
    ORDERS,
    PROPERTIES,
    SET_FAMILIES,
    STRUCTURAL,
)


def _lines_of(name):
    lines = Path(__file__).with_name(name).read_text().splitlines()
    return [line for line in lines if line and not line.startswith("#")]


THEOREMS, LATER_THEOREMS = _lines_of("theorems.txt"), _lines_of("later_theorems.txt")

_KINDRED = [
    COMPARISONS, ("<", "<="), (">", ">="), ("p", "q"), ("i", "j"), ("+", "-"), ("|", "&"),
    ("all", "any"), ("sum", "prod", "min", "max"), ("and", "or"), ("->", "<->"), ("dual", "phi"),
    ("0", "1", "2", "3", "4"), ("points", "closed_points"), SET_FAMILIES, ORDERS, OF_A_COMPONENT,
    PROPERTIES, MEASURES, STRUCTURAL, (*MEASURES, *STRUCTURAL),
]  # fmt: skip
_WORD = r"<->|->|[<>=!]=|\*\*|\w+|\S"

# A pattern, and what may take its place. Braces stand for what it matched.
_EDITS = {
    r"\bh\b(?!\()": [
        "(h of dual)", "h(i=1)", "h(i=0)", "(1 - h)", "(h**2)", "uncertain_reliability",
        "h(1/2 for k)", "(h + 1/50)", "(2 * h)",
    ],
    r"\b[pq]\(\w\)": [
        "({0}**2)", "({0} / 2)", "(2 * {0})", "(-{0})", "(1 / {0})", "(1/2)", "p(i)", "({0} - 1/2)",
    ],
    r"\bbirnbaum\(\w\)": [
        "({0} of dual)", "({0}**2)", "({0} at (q(k) for k))", "(1 - {0})", "({0} / h)",
        "({0} at (i=2))",
    ],
    rf"\b({'|'.join(ORDERS + OF_A_COMPONENT)})\([\w, ]+\)": [
        "(not {0})", "({0} of dual)", "n >= 1",
    ],
    r"for k(?=\))": [
        "{0} if k != i", "{0} if relevant(k)", "{0} in N - {{i, j}}", "{0} if p(k) <= 1/2",
        "{0} in {{i}}", "{0} if not in_series(k)",
    ],
    r"for S in \w+(?=\))": [
        "{0} if i in S", "{0} if len(S) <= 2", "{0} if S != N", "{0} if works(N - S)",
    ],
    r"(?<=in )[(\[]0, 1[)\]]": [
        "[0, 1]", "(0, 1)", "[0, 2]", "(-1, 1)", "(0, 1]", "(0, h)", "[1/2, 1)",
    ],
    r" [<>]=? (?=[a-z]+\([\w ,]+\)(?! in)|\d|h\b)": [
        "{0}1/20 + ", "{0}-1/20 + ", "{0}2 * ", "{0}9/10 * ", "{0}n * ", "{0}(n - 1) * ",
        "{0}1/n * ", "{0}(5 - n) * ",
    ],
    r"\bn\b": ["(n - 1)", "(n + 1)", "3", "4"],
}  # fmt: skip
_FRAMES = [
    "({0}) of dual", "({0}) at (q(k) for k)", "({0}) at (p(k)**2 for k)", "({0}) at (1/2 for k)",
    "({0}) at (2 * p(k) for k)", "({0}) at (i=0)", "({0}) at (i=1)", "({0}) at (i=-p(i))",
    "({0}) of (phi & dual)", "({0}) of (phi | dual)", "all({0} for i)", "any({0} for i)",
    "all({0} for i for j)", "all({0} for j if j != i)", "all(({0}) at (u for k) for u in [0, 1])",
    "all(({0}) at (i=u) for u in (0, 2))", "any(({0}) at (u for k) for u in (0, 1))",
    "all(({0}) at (v(k) for k) for v in closed_points)", "all(({0}) of (phi & f) for f in systems)",
    "all(({0}) of f for f in systems)", "n >= 3 -> ({0})", "n >= 4 -> ({0})", "n != 3 -> ({0})",
    "({0}) and n <= 4", "({0}) or n <= 2", "coherent -> ({0})", "complete -> ({0})",
]  # fmt: skip
_LATER_FRAMES = [
    "({0}) of up(i)", "({0}) of down(j)", "({0}) of bloc(i, j)", "({0}) of swapped(i, j)",
    "({0}) of without({{i}})", "all(({0}) of without(U) for U in minimal_paths)",
    "({0}) of system(works(U) <-> i in U for U)", "({0}) if symmetric else n > 1",
    "types <= 2 -> ({0})",
]  # fmt: skip


def mutant(source):
    text = source.choice(THEOREMS)
    for _ in range(source.choice([1, 1, 2, 2, 3])):
        (change,) = source.choices(
            [_swapped, _edited, _framed, _assuming, _joined], [8, 6, 3, 3, 1]
        )
        text = change(text, source)
    return text


def later_mutant(source):
    """Of a theorem in the later words, or of an earlier one that is read in a built system."""
    if source.random() < 0.2:
        return source.choice(_LATER_FRAMES).format(mutant(source))
    text = source.choice(LATER_THEOREMS)
    for _ in range(source.choice([0, 1, 1, 2])):
        if source.random() < 0.6:
            text = source.choice([_swapped, _edited])(text, source)
        else:
            definitions, end, claim = text.rpartition("; ")
            framed = source.choice(_LATER_FRAMES).format(claim)
            text = (
                definitions
                + end
                + source.choice([_framed(claim, source), _assuming(claim, source), framed])
            )
    return text


def _replaced(text, matches, source, replace):
    if not matches:
        return text
    match = source.choice(matches)
    return text[: match.start()] + replace(match) + text[match.end() :]


def _swapped(text, source):
    def kindred(match):
        groups = [group for group in _KINDRED if match[0] in group]
        return [word for word in source.choice(groups or [()]) if word != match[0]]

    matches = [match for match in re.finditer(_WORD, text) if kindred(match)]
    return _replaced(text, matches, source, lambda match: source.choice(kindred(match)))


def _edited(text, source):
    matches = [match for pattern in _EDITS for match in re.finditer(pattern, text)]
    return _replaced(
        text, matches, source, lambda m: source.choice(_EDITS[m.re.pattern]).format(m[0])
    )


def _framed(text, source):
    return source.choice(_FRAMES).format(text)


def _assuming(text, source):
    roles = "".join(role for role in "ij" if re.search(rf"\b{role}\b", text))
    return f"{Writer(source, roles or 'i').premise()} -> ({text})"


def _joined(text, source):
    return (
        f"({text}) {source.choice(['and', 'and', 'or', '->', '<->'])} ({source.choice(THEOREMS)})"
    )
