"""Write a claim with definitions, built systems, calculus and the words of structure and games."""

from random_claims.grammar import Writer
from random_claims.reading import COMPARISONS
from random_claims.words import SET_FAMILIES

# Parameters take the names that binders take, so that a careless unfolding captures them.
_PARAMETERS = {
    "component": "kkmij", "set": "ST", "whole": "de", "real": "tu", "system": "g",
}  # fmt: skip
_DECLARED = {"set": ": set", "whole": ": whole", "real": ": number", "system": ": system"}
_RESULTS = ("term", "term", "term", "statement", "members", "system")


class FullWriter(Writer):
    def __init__(self, source, roles=None, has_places=False):
        super().__init__(source, roles)
        self.has_places, self.defined, self.extras = has_places, [], source.choice([2, 3, 4, 6])

    def claim(self):
        names = self.source.sample(["share", "lead", "tail", "part"], self.pick(0, 1, 1, 2, 3))
        return "".join(map(self.definition, names)) + super().claim()

    def definition(self, name):
        kinds = self.source.choices(list(_PARAMETERS), [5, 1, 1, 2, 1], k=self.pick(0, 1, 1, 2, 3))
        parameters = {self.source.choice(_PARAMETERS[kind]): kind for kind in kinds}
        inner = FullWriter(self.source, has_places=self.has_places)
        inner.names = {kind: [] for kind in self.names}
        inner.defined, inner.budget, inner.extras = self.defined, self.pick(0, 1, 1), 2
        for parameter, kind in parameters.items():
            inner._bind(kind, parameter)
        result = self.pick(*_RESULTS)
        body = getattr(inner, result)(1)
        if result == "term" and kinds == ["component"] and self.source.random() < 0.3:
            name = "holler"  # hides the built-in word, for all that follows
        self.defined = [*self.defined, (name, list(parameters.values()), result)]
        listed = ", ".join(x + _DECLARED.get(kind, "") for x, kind in parameters.items())
        return f"let {name}{f'({listed})' * bool(listed)} = {body}; "

    def use(self, result):
        """A weight, and a function that calls one of the definitions."""
        fitting = [
            (name, kinds)
            for name, kinds, gives in self.defined
            if gives == result and ("component" not in kinds or self.has("component"))
        ]

        def call():
            name, kinds = self.source.choice(fitting)
            writers = {
                "component": lambda: self.name("component"), "set": self.members,
                "whole": self.whole, "real": self.word, "system": self.system,
            }  # fmt: skip
            listed = ", ".join(writers[kind]() for kind in kinds)
            return name + f"({listed})" * bool(listed)

        return 12 * bool(fitting), call

    def mixed(self, usual, share, result, *options):
        """The usual part, or a new one as long as any are left to give."""
        weight, call = self.use(result)
        if self.extras <= -3 or (self.extras <= 0 and not weight):
            return usual()
        part = self.one_of((10, [usual]), (weight, [call]), (share * (self.extras > 0), [None]))[0]
        self.extras -= part is not usual
        return part() if part else self.one_of(*options)

    def conditional(self, part):
        return lambda: f"({part()} if {self.premise()} else {part()})"

    def relation(self):
        return self.mixed(
            super().relation, 8, "statement",
            (2, self.pick("symmetric", "roughly_weighted")),
            (1, lambda: f"trade_robust({self.whole()})"),
            (1.5, lambda: f"module({self.members()})"),
            (2, lambda: f"{self.pick('', 'prime_')}implicant({self.members()}, {self.members()})"),
            (2, lambda: f"{self.system()} {self.pick(*COMPARISONS)} {self.system()}"),
            (1, self.conditional(self.relation)),
        )  # fmt: skip

    def members(self, depth=1):
        usual = super().members
        return self.mixed(lambda: usual(depth), 0.5, "members", (1, self.conditional(self.members)))

    def whole(self):
        return self.mixed(
            super().whole, 5, None,
            (3, self.pick("types", "degree", "dimension")),
            (1, lambda: f"floor({self.whole()} / 2)"),
            (1, lambda: f"({self.whole()} % {self.pick('2', '3', 'n')})"),
            (0.5, "floor(3 * h)"),
            (5 * self.has_places * self.has("component"), lambda: self.call(["position"])),
        )  # fmt: skip

    def word(self):
        one = self.has("component")
        return self.mixed(
            super().word, 7, "term",
            (1.5, lambda: f"len({self.pick(*SET_FAMILIES, 'shift_minimal_paths')})"),
            (1.5, lambda: f"binomial({self.whole()}, {self.whole()})"),
            (0.7, lambda: f"factorial({self.whole()})"),
            (0.7, lambda: f"floor({self.word()} * {self.pick('2', '5')})"),
            (0.5, lambda: f"({self.word()} % {self.word()})"),
            (1.5, self.whole),
            (one, lambda: self.call(["nucleolus"])),
            (2, self.conditional(self.word)),
            (2, lambda: f"({self.word()}) of {self.system()}"),
            (1.5, lambda: f"{self.pick('log', 'exp', 'sqrt')}({self.word()})"),
            (0.7, lambda: f"(({self.word()}) ** {self.pick('(1/2)', '(-1/3)', 'h', '(n / 2)')})"),
            (1.5, self.integral),
            (8 * self.has("real"), self.derivative),
        )  # fmt: skip

    def curve(self, t):
        body = self.one_of(
            (3, "h"),
            (
                2 * self.has("component"),
                lambda: self.call(["birnbaum", "representativeness", "raw"]),
            ),
            (2, self.word),
        )
        values = self.pick(f"{t} for k", f"{t} for k", f"{t} * p(k) for k", f"1 - {t}**2 for k")
        if self.has("component") and self.source.random() < 0.3:
            values = f"{self.name('component')}={t}"
        return self.pick("", "", f"{t} * ", f"{t}**2 - ") + f"({body}) at ({values})"

    def derivative(self):
        t = self.name("real")
        return f"diff({self.one_of((4, lambda: self.curve(t)), (1, self.word))}, {t})"

    def integral(self):
        ends, outer, t = self.pick("0, 1", "0, 1", "0, h", "h, 1/2"), self.names, self.pick(*"tu")
        self._bind("real", t)
        body, self.names = self.curve(t), outer
        return f"integral({body} for {t} in ({ends}))"

    def system(self, depth=1):
        one, two = self.has("component"), self.has("component", 2)
        weight, call = self.use("system")
        self.extras -= 1
        deep = depth * (self.extras > -3)
        return self.one_of(
            (2, self.pick("phi", "dual")),
            (4 * self.has("system"), "g"),
            (3 * one, lambda: self.call(["up", "down"])),
            (4 * two, lambda: self.call(["bloc", "swapped"], 2)),
            (1.5, lambda: f"without({self.members()})"),
            (3 * deep, self.built),
            (weight * deep, call),
            (deep, lambda: f"({self.system(0)} {self.pick('&', '|', 'of')} {self.system(0)})"),
            (0.5 * deep, self.conditional(lambda: self.system(0))),
        )

    def built(self):
        outer, name = self.names, self.pick("S", "S", "T")
        self._bind("set", name)
        body = self.one_of(
            (2, lambda: f"works({name}) {self.pick('and', 'or')} {self.relation()}"),
            (1, lambda: f"len({name}) {self.pick(*COMPARISONS)} {self.whole()}"),
            (1, lambda: self.statement(0)),
        )
        self.names = outer
        return f"system({body} for {name})"

    def place(self, depth):
        usual = super().place
        return self.mixed(lambda: usual(depth), 8, None, (1, lambda: f"of {self.system()}"))

    def clause(self, is_quantifier):
        clause = super().clause(is_quantifier)
        if clause.endswith(" minimal_paths") and self.source.random() < 0.5:
            return clause.replace("minimal_paths", "shift_minimal_paths")
        return clause
