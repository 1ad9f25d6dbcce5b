"""Rewrite with equations of the library, from the leaves up, as Lean's `simp only` does."""

from __future__ import annotations

from functools import cache

from reliasym.prover.lean import terms
from reliasym.prover.lean.declarations import paragraphs, signature, sort_of, unfolded
from reliasym.prover.lean.script import Fact, Line, by
from reliasym.prover.lean.terms import BINDERS, FALSE, TRUE, Term, app

_FOLDING = "fold_"
_AS_PROPOSITIONS = {TRUE: app("True"), FALSE: app("False")}


def rewritten(formula: Term, prefix: str) -> Fact:
    """That a formula is what the lemmas ``PREFIX...`` make of it, with its constants folded."""
    used: set[str] = set()

    def normal(term: Term) -> Term:
        if term.head in ("var", "number") or not term.args:
            return term
        term = _tidied(terms.rebuilt(term, normal))
        for name, left, right in _equations(prefix).get(term.head, ()):
            values: dict[Term, Term] = {}
            if _matches(left, term, values):
                used.add(name)
                return normal(terms.replaced(right, values))
        return term

    equation = app("=", formula, normal(formula))
    names = [name for name in paragraphs() if name in used or name.startswith(_FOLDING)]
    return Fact(
        equation, by(equation, [Line(f"simp only [{', '.join(names)}, Bool.false_eq_true]")])
    )


@cache
def _equations(prefix: str) -> dict[str, list[tuple[str, Term, Term]]]:
    found: dict[str, list[tuple[str, Term, Term]]] = {}
    for name in paragraphs():
        if name.startswith((prefix, _FOLDING)):
            left, right = unfolded(signature(name).result).args
            found.setdefault(left.head, []).append((name, left, right))
    return found


def _tidied(term: Term) -> Term:
    """Lean sees no difference here: ``fun k => f k`` is f, and `true` as a statement is `True`."""
    match term:
        case Term("fun", (sort, Term("apply", (_, Term("bound", _, 0))))):
            x = terms.fresh(sort)
            f = terms.body_at(term, x).args[0]
            return term if x in terms.variables(f) else f
        case Term(head, parts) if head in (*terms.CONNECTIVES, "∀", "∃", "ifElse"):
            return term.with_args(_AS_PROPOSITIONS.get(part, part) for part in parts)
    return term


def _matches(pattern: Term, term: Term, values: dict[Term, Term]) -> bool:
    """The body of a binder in a pattern is a constant, or a predicate of its variable."""
    if pattern.head == "var":
        takes_any = pattern.args[0].head in ("Type", "Prop")
        fits = takes_any or _matches(pattern.args[0], sort_of(term), values)
        return fits and values.setdefault(pattern, term) == term
    if (pattern.head, pattern.label, len(pattern.args)) != (term.head, term.label, len(term.args)):
        return False
    if pattern.head in BINDERS and pattern.args[1].head == "apply":
        values[pattern.args[1].args[0]] = terms.as_function(term)
        return _matches(pattern.args[0], term.args[0], values)
    return all(_matches(*pair, values) for pair in zip(pattern.args, term.args, strict=True))
