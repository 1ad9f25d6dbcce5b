"""The steps of a proof as Lean tactics, one ``have`` for each.

A step of logic or arithmetic is a small theorem of its own, about plain variables, so that Lean's
`grind` and `grobner` see nothing else. A term that occurs more than once is written once, as
``let_mvar% ?t := term``. Lean puts the term itself wherever ``?t`` stands, and need not read it
again, which is most of its work.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from reliasym.prover.export.notation import ARGUMENT, Notation, numbered
from reliasym.prover.export.reflection import proof_of_calculation, proof_of_tautology
from reliasym.prover.logic import terms
from reliasym.prover.logic.polynomials import unknowns
from reliasym.prover.logic.steps import Product, Step, clause_of, in_order
from reliasym.prover.logic.terms import BOOL, FALSE, PROP, K, Term, app, number
from reliasym.prover.translation import Unsupported

_NEVER_ABBREVIATED = ("var", "number", "Fin", "Fun", "Value", "List")
_LOGIC = "grind +splitImp (splits := 100000) (gen := 100000)"


@dataclass
class _Block:
    """A tactic block. It has these variables and assumptions in scope, beyond those around it."""

    scope: dict[Term, str]
    lines: list[str] = field(default_factory=list)
    names: dict[Step | Term, str] = field(default_factory=dict)


class Script:
    """`schemes` has the name of each of those small theorems, by the text that follows the name."""

    def __init__(self, notation: Notation) -> None:
        self.schemes: dict[str, str] = {}
        self._notation, self._count = notation, 0
        self._repeated: set[Term] = set()

    def tactics(self, last: Step) -> list[str]:
        self._repeated = _repeated_terms(last)
        return self._block(last, [_Block({})], is_whole=True)

    def _within(self, blocks: list[_Block]) -> Notation:
        """The notation for the next line of the last block."""
        self._notation.abbreviation = lambda term: self._abbreviation(term, blocks)
        return self._notation

    def _abbreviation(self, term: Term, blocks: list[_Block]) -> str | None:
        if term not in self._repeated:
            return None
        block = _home(set(terms.variables(term)), blocks)[-1]
        if term not in block.names:
            text = self._notation.in_full(term)
            block.names[term] = name = self._fresh("?t")
            block.lines.append(f"refine let_mvar% {name} := {text}; ?_")
        return block.names[term]

    def _name(self, step: Step, blocks: list[_Block]) -> str:
        """State the step in the outermost block that has all that it needs."""
        for x in sorted(step.variables, key=lambda x: x.key):
            if all(x not in block.scope for block in blocks):
                home = _home(set(terms.variables(x)), blocks)[-1]
                home.scope[x] = name = self._notation.name(x)
                value = self._within(blocks).in_full(_any_value(x.args[0]))
                home.lines.append(f"have {name} := {value}")
        blocks = _home(step.variables | step.assumptions, blocks)
        block = blocks[-1]
        if step.rule == "assume":
            return next(x.scope[step.statement] for x in blocks[::-1] if step.statement in x.scope)
        if step not in block.names:
            proof = self._proof(step, blocks)
            block.names[step] = name = self._fresh("s")
            statement = self._within(blocks).show(step.statement)
            block.lines.append(f"have {name} : {statement} := {proof}")
        return block.names[step]

    def _proof(self, step: Step, blocks: list[_Block]) -> str:
        if step.rule in ("introduce", "choose"):
            return "by\n  " + "\n".join(self._block(step, blocks)).replace("\n", "\n  ")
        given = [self._name(premise, blocks) for premise in step.premises]
        applied = self._within(blocks).applied
        match step.rule:
            case "lemma":
                return " ".join([applied(*step.data), *given])
            case "instance":
                return " ".join([applied(given[0], step.data), *given[1:]])
            case "definition":
                return "Iff.rfl" if step.statement.head == "↔" else "rfl"
            case "rewrite":
                return self._rewriting(step, given)
            case "logic":
                return " ".join([self._scheme(_tautology(step)), *given])
            case "arithmetic":
                return " ".join([self._scheme(_calculation(step)), *(f"{x}.symm" for x in given)])
        raise Unsupported("it rests on z3" if step.rule == "solver" else "it rests on a listing")

    def _block(self, step: Step, blocks: list[_Block], is_whole: bool = False) -> list[str]:
        notation, block = self._notation, _Block({})
        if step.rule == "introduce":
            for x in step.data:
                block.scope[x] = notation.name(x) if x.head == "var" else self._fresh("H")
            block.lines.append(f"intro {' '.join(block.scope[x] for x in step.data)}")
        for choice in step.data if step.rule == "choose" else ():
            witness, quantifier, default = choice
            names = notation.name(witness), self._fresh("W")
            block.scope |= zip((witness, choice.axiom), names, strict=True)
            law = "counterexample" if quantifier.head == "∀" else "instance_of"
            source = self._within([*blocks, block]).applied(
                law, [default, terms.as_function(quantifier)]
            )
            block.lines.append(f"refine ({source}).elim fun {' '.join(names)} => ?_")
        last = self._name(step.premises[0], [*blocks, block])
        return [*(blocks[0].lines if is_whole else ()), *block.lines, f"exact {last}"]

    def _rewriting(self, step: Step, facts: Sequence[str]) -> str:
        equations, cases = step.data
        rules = [*(self._notation.applied(*equation) for equation in equations), *facts]

        def simplified(*more: str) -> str:
            return f"by simp only [{', '.join([*rules, *more])}] <;> first | rfl | simp"

        if not cases:
            return simplified()
        apart = [numbered("e", place) for place in range(len(cases))]
        proof = f"fun _ {' '.join(apart)} => {simplified(*apart)}"
        for place, i in reversed(list(enumerate(cases))):
            own = f"fun {'_ ' * place}=> " * bool(place) + simplified()
            proof = f"each_component {self._notation.show(i, ARGUMENT)} _ ({own}) ({proof})"
        return f"funext ({proof})"

    def _scheme(self, text: str) -> str:
        return self.schemes.setdefault(text, numbered("step", len(self.schemes) + 1))

    def _fresh(self, stem: str) -> str:
        self._count += 1
        return numbered(stem, self._count)


def _repeated_terms(last: Step) -> set[Term]:
    """The compound terms that several steps or larger terms hold, but for sorts."""
    uses = Counter[Term]()

    def visit(term: Term) -> None:
        uses[term] += 1
        if uses[term] == 1 and term.head not in ("var", "number"):
            for part in term.args:
                visit(part)

    for step in in_order(last):
        for term in () if step.rule == "assume" else (step.statement,):
            visit(term)
        for term in _terms_in(step.data) if step.rule in ("lemma", "instance", "choose") else ():
            visit(term)
    return {
        term
        for term, count in uses.items()
        if count > 1 and term.args and not term.reach and term.head not in _NEVER_ABBREVIATED
    }


def _terms_in(data: object) -> list[Term]:
    if isinstance(data, tuple):
        return [term for part in data for term in _terms_in(part)]
    return [data] if isinstance(data, Term) else []


def _home(needs: frozenset[Term] | set[Term], blocks: list[_Block]) -> list[_Block]:
    last = max(
        (k for k, block in enumerate(blocks) if not needs.isdisjoint(block.scope)), default=0
    )
    return blocks[: last + 1]


def _any_value(sort: Term) -> Term:
    if sort.head == "Fun":
        return terms.constant(sort.args[0], _any_value(sort.args[1]))
    return terms.UP if sort is BOOL else number(0, sort)


def _with_letters(formula: Term, atoms: Sequence[Term], sort: Term) -> tuple[dict[Term, Term], str]:
    stem = "A" if sort is PROP else "a"
    letters = {x: terms.variable(numbered(stem, k), sort) for k, x in enumerate(atoms, 1)}
    notation = Notation()
    heading = notation.parameters(letters.values(), "{}")
    return letters, f" {heading} : {notation.show(terms.replaced(formula, letters))} :="


def _tautology(step: Step) -> str:
    formula = terms.implies(*(premise.statement for premise in step.premises), step.statement)
    letters, heading = _with_letters(formula, list(dict.fromkeys(terms.atoms_of(formula))), PROP)
    proof = proof_of_tautology(formula, {atom: x.label for atom, x in letters.items()})
    return f"{heading}\n  {proof}" if proof else f"{heading} by\n  {_LOGIC}"


def _calculation(step: Step) -> str:
    """The certificate leaves Lean only an identity to multiply out."""
    literals, conclusion = clause_of(step.statement)
    equations = [app("=", *premise.statement.args[::-1]) for premise in step.premises]
    formula = terms.implies(*equations, step.statement)
    atoms = dict.fromkeys(x for part in terms.atoms_of(formula) for x in unknowns(part))
    letters, heading = _with_letters(formula, list(atoms), K)
    if proof := proof_of_calculation(step, {atom: x.label for atom, x in letters.items()}):
        return f"{heading}\n  {proof}"
    names = [numbered("H", place) for place in range(len(literals))]
    products, multiples = step.data
    scale = math.lcm(*(product.coefficient.denominator for product in products))

    def shown(term: Term) -> str:
        return Notation().show(terms.replaced(term, letters), ARGUMENT)

    if conclusion is FALSE:
        parts = _summands(products, scale, literals, names, shown)
        factor = [number(scale)] * (scale != 1)
        parts += (
            f"gap_of_eq {names[k]} {shown(terms.joined('*', [*factor, x]))}" for k, x in multiples
        )
        reason = f"impossible ({_nested('add_on', parts)})"
    else:
        zeros = [f"null_of_eq {names[k]} {shown(x)}" for k, x in multiples]
        reason = zeros and f"balanced ({_nested('null_sum', zeros)})"  # type: ignore[assignment]
    lines = ["intro e; subst e"] * len(equations)
    if literals:
        lines += [f"intro {' '.join(names)}", *[f"apply {reason}"] * bool(reason)]
        lines.append(f"clear {' '.join(names)}")
    return "\n  ".join([f"{heading} by", *lines, "grobner"])


def _summands(
    products: Sequence[Product],
    scale: int,
    literals: Sequence[Term],
    names: Sequence[str],
    shown: Callable[[Term], str],
) -> list[str]:
    """That the first summand is positive, and that no other is negative."""
    strict, weak = list[str](), list[str]()
    for coefficient, places, root in products:
        times = int(Fraction(coefficient) * scale)
        gaps = [_gap(literals[k], names[k]) for k in places]
        if not strict and not root and all(is_strict for _, is_strict in gaps):
            strict.append(
                _nested("strict_product", [gap for gap, _ in gaps] or ["one_pos (K := K)"])
            )
            times -= 1
        proofs = [f"weaken ({gap})" if is_strict else gap for gap, is_strict in gaps]
        proofs += [f"square {shown(root)}"] if root else []
        proof = _nested("product", proofs or ["weaken (one_pos (K := K))"])
        weak += [proof if times == 1 else f"multiple {times} ({proof})"] if times else []
    return [*strict, *weak]


def _gap(literal: Term, name: str) -> tuple[str, bool]:
    is_negated = literal.head == "¬"
    is_less = (literal.args[0] if is_negated else literal).head == "<"
    return f"gap_of_{'not_' * is_negated}{'lt' if is_less else 'le'} {name}", is_less != is_negated


def _nested(rule: str, proofs: Sequence[str]) -> str:
    first, *others = proofs
    for proof in others:
        first = f"{rule} ({first}) ({proof})"
    return first
