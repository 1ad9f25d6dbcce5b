"""Point at what is wrong with the text of a claim, and say what to write instead."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any, NoReturn

from reliasym.errors import InputError, LimitError, ReliasymError, suggestion
from reliasym.language.syntax import ALL_SET_FAMILIES, Kind

Span = tuple[int, int]  # where a piece of the source starts and ends

_SHOWN = 100  # characters of the claim that an error repeats
_KEYWORDS = ("and", "or", "not", "for", "if", "in", "at", "of", "else")
_OTHER_WORDS = {
    "reliability": "h",
    "unreliability": "1 - h",
    "joint_importance": "joint(i, j)",
    "product": "prod(... for k)",
    "count": "sum(1 for ...)",
    "forall": "all(... for k)",
    "exists": "any(... for k)",
    "size": "len(S)",
    "components": "N",
    "veto": "in_series(i)",
    "passer": "in_parallel(i)",
    **dict.fromkeys(("null", "dummy"), "not relevant(i)"),
    "range": "1..n for whole numbers, or 'for k' alone for the components",
    **{name: f"len({name}), or it after 'in': 'for S in {name}'" for name in ALL_SET_FAMILIES},
    **dict.fromkeys(("choose", "comb"), "binomial(a, b)"),
    "ln": "log(x)",
    "ceil": "-floor(-x)",
    "mod": "a % b",
    "derivative": "diff(X, t)",
    "integrate": "integral(X for t in (0, 1))",
    "points": "it after 'in', as in all(... for r in points)",
    "systems": "it after 'in', as in all(... for g in systems)",
}
# Longer spellings come before those that they begin with.
_OTHER_SPELLINGS = {
    "<=>": "<->", "=>": "->", "=<": "<=", "=": "==", "&&": "and", "||": "or", "!": "not",
    "~": "not", "^": "**", "implies": "->", "iff": "<->", "≤": "<=", "≥": ">=", "≠": "!=",
    "→": "->", "↔": "<->", "∧": "and", "¬": "not", "[": "(", "]": ")", "∈": "in", "∩": "&",
    "\N{UNION}": "|", "⊆": "<=", "\\": "-", "∑": "sum", "Σ": "sum", "∏": "prod", "Π": "prod",
    "∀": "all", "∃": "any", "where": "if",
}  # fmt: skip
_OTHER_KINDS = {
    "int": "whole", "integer": "whole", "real": "number", "float": "number", "game": "system",
    "coalition": "set",
}  # fmt: skip
_REMEDIES = {
    (Kind.STATEMENT, Kind.NUMBER): "compare it, as in 'h > 0'",
    (Kind.STATEMENT, Kind.SET): "ask something of it, as in 'works(S)' or 'i in S'",
    (Kind.NUMBER, Kind.STATEMENT): "join statements with 'and', or count with sum(1 for k if ...)",
    (Kind.NUMBER, Kind.SET): "write len(S) for its size",
    (Kind.NUMBER, Kind.SYSTEM): "write 'h of g' for its reliability",
    (Kind.NUMBER, Kind.COMPONENT): "write p(k) for its reliability",
    (Kind.NUMBER, Kind.POINT): "read a coordinate, as in r(k)",
    (Kind.SET, Kind.COMPONENT): "write {k} for the set of it alone",
    (Kind.COMPONENT, Kind.WHOLE): "write 'for k' alone to range over the components",
    (Kind.STATEMENT, Kind.COMPONENT): "ask something of it, as in 'relevant(k)'",
    (Kind.STATEMENT, Kind.SYSTEM): "ask something of it, as in 'weighted of g' or 'g <= phi'",
    (Kind.SYSTEM, Kind.STATEMENT): "make one of it, as in system(len(S) > 1 for S)",
    (Kind.COMPONENT, Kind.SET): "take its members with 'for k in S'",
}
_KINDS_BOUND_BY = {"subsets": "set", "systems": "system", "1..n": "whole", "(0, 1)": "number"}
_EXAMPLES = {
    Kind.SET: "a set is N, {i, j} or a name bound as in 'for S in subsets'",
    Kind.SYSTEM: "a system is phi, dual, system(... for S), or g after 'for g in systems'",
    Kind.COMPONENT: "a claim is about any component; name it by a letter, as i",
}


class Source:
    """The text of a claim. `where` is an offset, or a token or tree of the parser.

    Definitions that are given apart have an `origin`, and their errors name it and the line.
    """

    def __init__(self, text: str, origin: str | None = None) -> None:
        self.text, self._origin = text, origin

    def refuse(self, where: Any, problem: str, error: type[ReliasymError] = InputError) -> NoReturn:
        place = where if isinstance(where, int) else getattr(where, "meta", where).start_pos
        text, prefix = self.text, ""
        if self._origin:
            *above, before = text[:place].split("\n")
            prefix = f"{self._origin}, " + f"line {len(above) + 1}, " * ("\n" in text.strip())
            text, place = before + text[place:].partition("\n")[0], len(before)
        start = max(0, place - _SHOWN * 2 // 3) if len(text) > _SHOWN else 0
        shown = "".join(c if c.isprintable() else " " for c in text[start : start + _SHOWN])
        caret = " " * (place - start) + "^"
        raise error(f"{prefix}column {place + 1}: {problem}\n  {shown}\n  {caret}") from None

    def limit(self, where: Any, problem: str) -> NoReturn:
        self.refuse(where, problem, LimitError)

    def wrong_kind(self, where: Any, wanted: Kind, found: Kind) -> NoReturn:
        remedy = _REMEDIES.get((wanted, found)) or _EXAMPLES.get(wanted)
        self.refuse(where, f"expected a {wanted}, found a {found}" + f"; {remedy}" * bool(remedy))

    def no_such_kind(self, written: Any, kinds: Iterable[str]) -> NoReturn:
        ours = _OTHER_KINDS.get(written)
        hint = f"; write {ours}" if ours else suggestion(written, kinds)
        self.refuse(written, f"a parameter is a set, whole, number or system, or a component{hint}")

    def undeclared(self, where: Any, word: str, parameter: str, found: Kind) -> NoReturn:
        """Refuse an argument that is no component, for a parameter that was given no kind."""
        remedy = f"name it by a letter, or declare it as '{parameter}: {found.split()[0]}'"
        if found is Kind.STATEMENT:
            remedy = "a statement cannot be an argument"
        self.refuse(where, f"the {parameter} of {word} is a component, not a {found}; {remedy}")

    def misused(self, name: Any, wanted: Kind) -> NoReturn:
        """Refuse a parameter that was given no kind, where no component can stand."""
        remedy = _REMEDIES.get((wanted, Kind.COMPONENT))
        declare = f"declare it as '{name}: {wanted.split()[0]}'" * (wanted is not Kind.STATEMENT)
        problem = f"expected a {wanted}, but a parameter without a kind is a component"
        self.refuse(name, f"{problem}; {', or '.join(filter(None, [declare, remedy]))}")

    def no_change(self, where: Any, name: str, kind: Kind | None) -> NoReturn:
        """Refuse a `name` that stands alone among new reliabilities."""
        if name == "p" and kind is None:
            self.refuse(where, "a term is taken at p already; write h, not h(p)")
        ours = {Kind.POINT: f"'{name}(k) for k'", Kind.NUMBER: f"'{name} for k' or i={name}"}
        usual = f"{name}=1 or {name}=0, or '1/2 for k'"
        self.refuse(where, f"give a new reliability: write {ours.get(kind or Kind.SET, usual)}")

    def unknown(
        self,
        name: Any,
        known: Iterable[str],
        wanted: Kind | None = None,
        defining: str | None = None,
    ) -> NoReturn:
        ours = "p(i)" if re.fullmatch(r"p_?\w", name) else _OTHER_WORDS.get(name)
        if ours is None and re.fullmatch(r"[A-Za-z]\d?", name):
            clause = _binding_for(name, wanted)
            if defining and wanted is not Kind.POINT:
                kind = _KINDS_BOUND_BY[clause.partition(" in ")[2]]
                self.refuse(
                    name,
                    f"the body of {defining} leaves '{name}' unbound; make it a parameter, as in "
                    f"'let {defining}({name}: {kind}) = ...', or bind it with '{clause}'",
                )
            self.refuse(name, f"'{name}' is not bound; bind it, as in all(... {clause})")
        hint = f"; write {ours}" if ours else suggestion(name, known)
        self.refuse(name, f"unknown word '{name}'{hint}")

    def unexpected(self, error: Any, span: Span, is_definition: bool) -> NoReturn:
        token, text = getattr(error, "token", None), " " * span[0] + self.text[slice(*span)]
        lacks_else = getattr(error, "accepts", None) and "_ELSE" in error.accepts
        if token is not None and token.type == "$END":
            unclosed = [b for a, b in ("()", "{}") if text.count(a) > text.count(b)]
            problem = f"a '{unclosed[0]}' is missing" if unclosed else "something must follow here"
            problem = "'if' needs its 'else'" if lacks_else else problem
            what = "definition" if is_definition else "claim"
            self.refuse(len(text.rstrip()), f"the {what} ends too soon; {problem}")
        place = error.pos_in_stream
        found = str(token) if token is not None else text[place]
        hint = "" if found in _KEYWORDS else suggestion(found, _KEYWORDS)
        if found.isalpha() and not found.isascii() and found not in _OTHER_SPELLINGS:
            self.refuse(
                place, f"unexpected {found!r}; a name has the letters a to z, digits and '_'"
            )
        if is_definition and "=" not in text[:place]:
            self.refuse(place, f"unexpected {found!r}; write 'let name(i, S: set) = ...'")
        if lacks_else and found in (")", "for"):
            hint = "; 'if' needs its 'else', or else comes after 'for'"
        elif found == "<->" and "<->" in text[:place]:
            hint = "; put one equivalence in brackets"
        elif found == "," and re.search(r"\bfor\s+\w+\s*$", text[:place]):
            hint = "; give each name its own 'for', as in 'for k for m'"
        elif found == "for":
            hint = "; it belongs in the brackets of sum, prod, min, max, all, any or at"
        elif found[0].isalnum() and text[place - 1 : place].isdigit():
            hint = "; write '*' to multiply"
        elif re.search(r"\bat\s*$", text[:place]):
            hint = "; put the new values in brackets, as in 'at (i=1/2)' or 'at (t for k)'"
        elif quantifier := re.search(r"\b(forall|exists)\s+$", text[:place]):
            hint = f"; write {_OTHER_WORDS[quantifier[1]]}"
        if text[place - 1 : place + 1] in ("&&", "||"):
            place -= 1
        for spelling, ours in _OTHER_SPELLINGS.items():
            if text.startswith(spelling, place) and spelling.startswith(found):
                found, hint = spelling, f"; did you mean '{ours}'?"
                break
        self.refuse(place, f"unexpected {found!r}{hint}")


def _binding_for(name: str, wanted: Kind | None) -> str:
    domains = {Kind.SET: "subsets", Kind.SYSTEM: "systems", Kind.POINT: "points"}
    usual = "subsets" if name[0].isupper() else "1..n" if name[0] == "d" else "(0, 1)"
    return f"for {name} in {domains.get(wanted or Kind.NUMBER, usual)}"
