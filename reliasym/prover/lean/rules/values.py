"""Terms that may be infinite or undefined. A finite one is a fraction, and is cross-multiplied."""

from __future__ import annotations

from reliasym.prover.lean.declarations import read, sort_of
from reliasym.prover.lean.rules.basics import specify
from reliasym.prover.lean.script import Fact, lemma
from reliasym.prover.lean.search import Rule
from reliasym.prover.lean.terms import VALUE, Term, app, number


class Values(Rule):
    def meet(self, atom: Term) -> None:
        search = self.search
        match atom:
            case Term("IsFinite", (value,)):
                search.add(lemma("Defined_spec", value))
                specify(search, value)
                if value.head == "reciprocal":
                    search.add(lemma("number_reciprocal", *value.args))
                if value.head == "plus":
                    search.add(lemma("number_plus", *value.args))
                if value.head in ("times", "reciprocal"):
                    for part in (part for part in value.args if sort_of(part) == VALUE):
                        top, bottom, proof = _fraction(part)
                        search.add(lemma("number_of", part, top, bottom).given(proof))
            case Term("as_number", (Term("finite", (a,)),)):
                search.define(Fact(app("=", atom, a), app("rfl")))
            case Term("AtMost", (v, w)):
                (a, b, first), (c, d, second) = _fraction(v), _fraction(w)
                if b == d:
                    search.add(lemma("common_bottom", v, w, a, c, b).given(first, second))
                else:
                    search.add(lemma("cross_multiply", v, w, a, b, c, d).given(first, second))
                    is_plain = a == c or "number" in (a.head, c.head)
                    if not is_plain or "plus" in (v.head, w.head):
                        self._place(v)
                        self._place(w)

    def _place(self, value: Term) -> None:
        """Ask where a value stands to 0 and 1, which often settles a comparison at a low degree."""
        if value.head == "plus":
            for part in value.args:
                self._place(part)
            return
        for end in (app("finite", number(0)), app("finite", number(1))):
            for sides in ((value, end), (end, value)):
                self.search.add(lemma("decided", app("AtMost", *sides)))


def _fraction(value: Term) -> tuple[Term, Term, Term]:
    """A numerator and a denominator, and the proof that they make the value if it is finite."""
    match value:
        case Term("finite", (a,)):
            return a, number(1), app("fraction_finite", a)
        case Term("ratio", (a, b)):
            return a, b, app("fraction_ratio", a, b)
        case Term("plus" | "times" as operation, (v, w)):
            (a, b, first), (c, d, second) = _fraction(v), _fraction(w)
            top = read("a * d + c * b" if operation == "plus" else "a * c", a=a, b=b, c=c, d=d)
            return top, app("*", b, d), app(f"fraction_{operation}", first, second)
    return app("as_number", value), number(1), app("fraction_number", value)
