"""Terms in Lean's notation."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import count, groupby

from reliasym.prover.logic import terms
from reliasym.prover.logic.signatures import Signature, sort_of
from reliasym.prover.logic.syntax import INFIX, PREFIX
from reliasym.prover.logic.terms import BINDERS, NAT, K, Term
from reliasym.prover.tactics.goals import shape_of, stems_for

ARGUMENT, _APPLICATION = 1024, 1000
_ON_VALUES = {"AtMost": "≤", "Below": "<", "Level": "=", "plus": "+", "times": "*"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def numbered(stem: str, place: int) -> str:
    return stem + str(place).translate(_SUBSCRIPTS)


class Notation:
    """It gives each variable, and each of a user's words, a name of its own.

    Unless the text is `for_people`, it spells out the types that Lean is slow to find.
    """

    def __init__(self, *, for_people: bool = False) -> None:
        self._for_people = for_people
        self._names: dict[object, str] = {}
        self.abbreviation: Callable[[Term], str | None] = lambda _: None

    def name(self, x: Term) -> str:
        key, label = (x, x.label) if x.head == "var" else ((x.head, x.label), x.head)
        if key not in self._names:
            stem, taken = re.sub(r"\W+", "_", label).strip("_"), set(self._names.values())
            stem = stems_for(x.args[0])[0] + stem if stem[:1].isdigit() else stem
            self._names[key] = next(y for k in count() if (y := stem + "'" * k) not in taken)
        return self._names[key]

    def parameters(self, variables: Iterable[Term], brackets: str = "()") -> str:
        groups = (list(group) for _, group in groupby(variables, key=lambda x: x.args))
        texts = (
            "K : Type"
            if x[0] is K
            else f"{' '.join(map(self.name, x))} : {self.show(x[0].args[0])}"
            for x in groups
        )
        return " ".join(brackets[0] + text + brackets[1] for text in texts)

    def applied(self, function: str, args: Sequence[Term]) -> str:
        return " ".join([function, *(self.show(arg, ARGUMENT) for arg in args)])

    def show(self, term: Term, least: int = 0, is_typed: bool = False) -> str:
        """Where Lean knows the type from the surroundings, `is_typed`, a numeral needs none."""
        return self.abbreviation(term) or self.in_full(term, least, is_typed)

    def in_full(self, term: Term, least: int = 0, is_typed: bool = False) -> str:
        """As `show`, but only the parts may be abbreviated."""
        text, precedence = self._spell(term, is_typed)
        return text if precedence >= least else f"({text})"

    def _spell(self, term: Term, is_typed: bool) -> tuple[str, int]:
        show = self.show
        match term:
            case Term("var"):
                return self.name(term), ARGUMENT
            case Term("number", (sort,), value):
                text = str(abs(value)).replace("/", " / ")
                text = text if value >= 0 else f"-{text}" if text.isdigit() else f"-({text})"
                if is_typed:
                    return text, ARGUMENT if text.isdigit() else 65
                return f"({text} : {show(sort)})", ARGUMENT
            case Term("cast", (whole, sort)):
                # Lean would cast the parts of a sum, and not the sum.
                is_compound = whole.head in (*INFIX, "neg")
                inner = f"({show(whole)} : {show(sort_of(whole))})" if is_compound else show(whole)
                return f"({inner} : {show(sort)})", ARGUMENT
            case Term("holds", (boolean,)):
                if self._for_people and boolean.head == "apply":
                    return self._spell(boolean, False)
                return f"{show(boolean, 51)} = true", 50
            case Term("list", members):
                return f"[{', '.join(map(show, members))}]", ARGUMENT
            case Term("apply", (f, x)):
                # Without brackets, Lean would take the type of the values from the surroundings.
                least = _APPLICATION if f.head in ("var", "apply") else ARGUMENT
                return f"{show(f, least)} {show(x, ARGUMENT)}", _APPLICATION
            case Term("Fin", (size,)):
                return f"Fin {show(size, ARGUMENT, True)}", _APPLICATION
            case Term("Fun", (domain, result)):
                order = next((x.args[0] for x in terms.subterms(domain) if x.head == "Fin"), None)
                shape = shape_of(term)
                if order and term is _SORTS[shape](order):
                    name = "Point K" if shape == "Point" else shape
                    return f"{name} {show(order, ARGUMENT, True)}", _APPLICATION
                return f"{show(domain, 26)} → {show(result, 25)}", 25
            case Term(head, (sort, _)) if head in BINDERS:
                x = self._bound_variable(term)
                body = show(terms.body_at(term, x))
                return f"{head} {show(x)} : {show(sort)}{' =>' if head == 'fun' else ','} {body}", 0
            case Term("inv", (part,)):
                return f"{show(part, ARGUMENT)}⁻¹", _APPLICATION
            case Term(head, (part,)) if head in PREFIX:
                symbol, precedence = {"neg": "-", "¬": "¬ "}.get(head, head), PREFIX[head]
                return symbol + show(part, max(precedence + 1, 51), is_typed), min(
                    precedence, 39 if head == "!" else 65
                )
            case Term("^", (base, exponent)):
                is_plain = (
                    self._for_people and exponent.head == "number" and exponent.args == (NAT,)
                )
                power = show(exponent, ARGUMENT, is_plain)
                if exponent.head in (*INFIX, "neg"):
                    power = f"({show(exponent)} : {show(sort_of(exponent))})"
                return f"{show(base, 76)} ^ {power}", 75
            case Term(head, (a, b)) if (symbol := _ON_VALUES.get(head, head)) in INFIX:
                precedence, left, right = INFIX[symbol]
                if symbol in "=≠":  # so that a function does not swallow the other side
                    left = right = 51
                sides = show(a, left, not _is_numeral(b)), show(b, right, True)
                return f" {symbol}{'ᵥ' * (symbol != head)} ".join(sides), precedence
            case Term("put", (x, i, value)):
                parts = show(x, ARGUMENT), show(i, ARGUMENT), show(value, ARGUMENT, True)
                return f"put {' '.join(parts)}", _APPLICATION
        head = self.name(term) if isinstance(term.label, Signature) else term.head
        return self.applied(head, term.args), _APPLICATION if term.args else ARGUMENT

    def _bound_variable(self, binder: Term) -> Term:
        sort, taken = binder.args[0], {self.name(x) for x in terms.variables(binder)}
        stems = "m" if sort is NAT else stems_for(sort)
        names = (stem + "'" * k for k in count() for stem in stems)
        name = next(name for name in names if name not in taken)
        self._names[x := terms.variable(f"bound {name}", sort)] = name
        return x


_SORTS = {"State": terms.state_sort, "Point": terms.point_sort, "Structure": terms.system_sort}


def _is_numeral(term: Term) -> bool:
    """Whether it takes its type from its surroundings, and so gives them none."""
    return term.head == "number" or (term.head == "neg" and _is_numeral(term.args[0]))
