"""Short names for the unknowns of the others, and what each stands for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import chain, combinations, count
from typing import Any

from reliasym.algebra.formulas import Atom
from reliasym.algebra.rings import Polynomial, replaced, variables_of
from reliasym.documents import Formula
from reliasym.language.latex import as_formula
from reliasym.language.semantics.tables import Tables
from reliasym.language.syntax import (
    Apply,
    At,
    Belongs,
    Binder,
    Call,
    Change,
    Combination,
    For,
    H,
    Inclusion,
    Kind,
    Node,
    Of,
    Operation,
    Variable,
    number,
    renamed,
)
from reliasym.prover.proof.expansion.masks import masks_of
from reliasym.prover.proof.expansion.others import PHI, TYPICAL, TYPICAL_NAME, Others, Weighing
from reliasym.prover.proof.expansion.unknowns import COMMON, OTHER
from reliasym.prover.proof.reduction.kinds import Kind as Function
from reliasym.prover.proof.wording import Notation, as_mixture, as_statement, symbol

_LETTERS = "abcfmvyz"
_MOST_LISTED = 5


def notation_of(others: Others, letter: Callable[[str], str]) -> Notation:
    """`letter` gives a name, or one like it if the claim has that."""
    return _Naming(others, letter).notation()


class _Naming:
    def __init__(self, others: Others, letter: Callable[[str], str]) -> None:
        self._others, self._full, self._letter = others, list[Node](), letter
        self._typical, self._rest = letter(TYPICAL), Variable(letter("R"), Kind.SET)
        self._numbers = Counter[str]()
        self._letters: dict[Any, str] = {(Weighing(others.own), Variable(PHI, Kind.SYSTEM)): "h"}
        self._unused = chain(_LETTERS, (x + "'" * k for k in count(1) for x in _LETTERS))
        systems: dict[Node, Tables] = {Variable(x, Kind.SYSTEM): t for x, t in others.kinds.items()}
        for (a, first), (b, second) in list(combinations(systems.items(), 2)):
            systems[Combination("&", (a, b))] = first & second
        self._held: dict[int, tuple[Node, int]] = {}
        for system, tables in systems.items():
            for state, mask in enumerate(masks_of(tables)):
                self._held.setdefault(mask, (system, state))

    def notation(self) -> Notation:
        terms, flags, meanings = list[Node](), {}, dict[Node, Formula]()
        for (key, varies), x in zip(
            self._others.unknowns.made, self._others.ring.gens, strict=False
        ):
            full = self._labelled(x) or self._spelled(key)
            if key[0] == "free" and OTHER in varies:
                full = replace(full, roles=(self._typical,))  # type: ignore[call-arg]
            self._full.append(full)
            terms.append(short := self._short(*key) or full)
            if short != full:
                meanings[short] = as_formula(full)
            if key[0] == "weight" and key[2] not in self._held:
                meanings[short] = self._listed("the weight of ", key[2], full)
        for purpose, flag in self._others.unknowns.flags.items():
            match purpose:
                case ("occurs", mask):
                    flags[flag] = self._numbered("O")
                    meanings[flags[flag]] = self._listed(
                        f"some state of {self._rest.name} leaves ", mask
                    )
                case ("some", _):
                    body = as_statement(self._others.somewhere[flag], Notation(self._full, flags))
                    flags[flag] = Binder(
                        "any", body, (For(self._typical, "components", (self._rest,)),)
                    )
                case ("statement", statement, _):
                    flags[flag] = self._labelled(flag) or statement
                case (order, i, j):
                    flags[flag] = Call((self._others.roles[i], self._others.roles[j]), order)
                case _ if label := self._labelled(flag):
                    flags[flag] = label
        return Notation(terms, flags, meanings)

    def _labelled(self, unknown: Hashable) -> Node | None:
        label = self._others.unknowns.labels.get(unknown)
        if label is None:
            return None

        def filled(node: Node) -> Node:
            if isinstance(node, Variable) and node.name in label.values:
                return self._written(label.values[node.name])
            hidden = isinstance(node, Binder) and node.free.isdisjoint(label.values)
            return node if hidden else node.rebuilt(filled)

        return filled(renamed(label.node, {TYPICAL_NAME: self._typical}))

    def _set(self, name: str) -> Variable:
        """A set of the claim has a name that ends in "_". The others are summed over."""
        return Variable(name[:-1] if name.endswith("_") else self._letter(name), Kind.SET)

    def _among_the_rest(self, members: Node) -> Node:
        return Combination("&", (members, self._rest)) if self._others.roles else members

    def _numbered(self, letter: str) -> Node:
        self._numbers[letter] += 1
        return symbol(f"{letter}{self._numbers[letter]}")

    def _short(self, sort: str, *details: Any) -> Node | None:
        if sort == "weight" and details[1] not in self._held:
            return self._numbered("w")
        if sort == "weight" and self._others.roles:
            system, state = self._held[details[1]]
            if (details[0], system) not in self._letters:
                self._letters[details[0], system] = next(self._unused)
            digits = "".join(str(state >> k & 1) for k in range(len(self._others.roles)))
            return symbol(self._letters[details[0], system] + digits)
        if sort == "product" or (sort == "total" and details[1] != 1):
            return self._numbered("P" if sort == "product" else "S")
        return None

    def _spelled(self, key: tuple[Any, ...]) -> Node:
        match key:
            case "free", label, *_:
                return label
            case "member", name:
                return Apply("int", (Belongs((self._typical,), self._set(name)),))
            case "indicator", truth:
                if isinstance(truth, Atom):
                    return Apply("int", (as_statement(truth, Notation(self._full)),))
                return Apply("int", (self._labelled(truth) or self._numbered("C"),))
            case "weight", weighing, mask:
                return self._weight(weighing, mask)
            case "product", factor:
                return self._product(factor)
            case "total", bound, monomial:
                if bound == OTHER:
                    return (
                        self._over_the_rest("sum", monomial)
                        if monomial != 1
                        else Apply("len", (self._rest,))
                    )
                body = self._written(monomial)
                if bound == COMMON:
                    return Apply("mean_over_u", (body,))
                return Binder(
                    "sum",
                    body,
                    (
                        For(self._set(bound).name, "subsets"),
                        Inclusion("<=", (self._set(bound), self._rest)),
                    ),
                )
        sort, *details = key
        return Apply(sort, tuple(map(self._written, details[:1] if sort == "abs" else details)))

    def _written(self, polynomial: Polynomial) -> Node:
        return as_mixture(polynomial, self._full)

    def _over_the_rest(self, binder: str, body: Polynomial, within: Node | None = None) -> Node:
        return Binder(
            binder,
            self._written(body),
            (For(self._typical, "components", (within or self._rest,)),),
        )

    def _product(self, factor: Polynomial) -> Node:
        made = self._others.unknowns.made
        sets = [k for k in variables_of(factor) if made[k].key[0] == "member"]
        if len(sets) != 1:
            return self._over_the_rest("prod", factor)
        members = self._set(made[sets[0]].key[1])
        sides = [
            self._over_the_rest("prod", part, within)
            for state, within in (
                (1, self._among_the_rest(members)),
                (0, Combination("-", (self._rest, members))),
            )
            if (part := replaced(factor, sets[0], factor.ring(state))) != 1
        ]
        return Operation("*", tuple(sides)) if sides[1:] else sides[0]

    def _weight(self, weighing: Weighing, mask: int) -> Node:
        vector, slopes, is_slope = weighing
        system, state = self._held.get(mask, (Variable(PHI, Kind.SYSTEM), None))
        label: Node = Call((self._typical,), "birnbaum") if is_slope else H
        if slopes:
            key = self._others.unknowns.key_of(slopes)
            label = Apply(
                "joint",
                (
                    self._among_the_rest(self._set(key[1]))
                    if key[0] == "member"
                    else self._written(slopes),
                ),
            )
        if state is not None and self._others.roles:
            roles = enumerate(self._others.roles)
            label = At(label, tuple(Change((role,), number(state >> k & 1)) for k, role in roles))
        if vector != self._others.own:
            label = At(label, (self._over_the_rest("each", vector),))
        return label if system == Variable(PHI, Kind.SYSTEM) else Of(label, system)

    def _listed(self, start: str, mask: int, where: Node = H) -> Formula:
        """The functions of a mask, by their minimal paths."""
        others = self._others
        inside = [kind for kind in range(others.basis.count) if mask >> kind & 1]
        outside = [kind for kind in range(others.basis.count) if kind not in inside]
        kinds, but = (outside, "any but ") if len(outside) < len(inside) else (inside, "")
        if len(kinds) > _MOST_LISTED:
            kinds, but = [], f"one of {len(inside)} functions"
        labels = [
            [
                Function(len(others.roles), t.integer(kind)).label(others.roles)
                for t in others.kinds.values()
            ]
            for kind in kinds
        ]
        text, latex = (
            joint.join("[" + ", ".join(label[side] for label in each) + "]" for each in labels)
            for side, joint in enumerate((" or ", r"\text{ or }"))
        )
        place = Formula("", "") if where == H else as_formula(where)
        return Formula(
            f"{start}{but}{text}" + f" in {place.text}" * (where != H),
            rf"\text{{{start}{but}}}{latex}" + rf"\text{{ in }}{place.latex}" * (where != H),
        )
