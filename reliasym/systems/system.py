"""The `System` class: labelled components and a Boolean structure function."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, compress
from typing import TYPE_CHECKING, Any, NoReturn

from reliasym.caching import cached_property
from reliasym.errors import InputError, LimitError, check_integer
from reliasym.markup import Table, Tabular
from reliasym.pickling import Picklable
from reliasym.systems import display, stored
from reliasym.systems.circuits import tables
from reliasym.systems.circuits.circuit import Circuit, CircuitBuilder, GateKind
from reliasym.systems.diagrams import comparison
from reliasym.systems.diagrams.compilation.compiler import compile_circuit
from reliasym.systems.diagrams.diagram import FALSE, Diagram, diagram_of_table
from reliasym.systems.diagrams.modules import Modules
from reliasym.systems.diagrams.set_families.implicants import (
    MOST_IMPLICANTS,
    prime_implicants,
    too_many_implicants,
)
from reliasym.systems.formula import read_formula
from reliasym.systems.games.diagram import diagram_of_game
from reliasym.systems.games.game import MOST_RULES, Game, game_of_gate
from reliasym.systems.games.tally import Tally, diagram_cost
from reliasym.systems.isomorphism import find_isomorphism
from reliasym.systems.labels import (
    Component,
    checked_labels,
    labels_for,
    position_in,
    positions_of,
    symbol,
    symbol_names,
)
from reliasym.systems.sets import SetFamily

if TYPE_CHECKING:
    import sympy

# Up to this many components a truth table is the cheapest form, and no diagram is compiled.
SMALL = 12

Components = int | Iterable[Component]


class System(Tabular, Picklable):
    """A binary system: components, and a function that says in which states it works.

    A system is immutable, hashable and picklable, and threads may share it. Two are equal when they
    have the same set of components and the same function.

    Components are any hashable labels and may be irrelevant; the function need not be monotone.
    Build one with a ``from_`` method. Their `components` argument, a list of labels or a count n
    for 1..n, fixes the order and adds irrelevant ones. ``a & b`` works when both systems do, and
    ``a | b`` when either does. Equal labels are one component.

    >>> system = rs.System.from_paths([{1}, {2, 3}])
    >>> system.minimal_cuts()
    [{1, 2}, {1, 3}]
    >>> system == rs.System.from_formula("1 | 2 & 3") == rs.series([1]) | rs.series([2, 3])
    True
    """

    _components: tuple[Component, ...]
    _source: stored.Source

    def __init__(self, *arguments: Any, **options: Any) -> None:
        raise TypeError("build a System with System.from_paths or another from_ method")

    @classmethod
    def _of(cls, components: tuple[Component, ...], source: stored.Source) -> System:
        system = object.__new__(cls)
        vars(system).update(_components=components, _source=source)
        return system

    @classmethod
    def from_paths(
        cls, paths: Iterable[Iterable[Component]], components: Components | None = None
    ) -> System:
        """The system that works when all components of some path set work."""
        return cls._from_sets("path", paths, components, "or", "and")

    @classmethod
    def from_cuts(
        cls, cuts: Iterable[Iterable[Component]], components: Components | None = None
    ) -> System:
        """The system that fails when all components of some cut set fail."""
        return cls._from_sets("cut", cuts, components, "and", "or")

    @classmethod
    def _from_sets(
        cls, name: str, sets: Any, components: Components | None, outer: GateKind, inner: GateKind
    ) -> System:
        listed = [_listed(f"a {name} set", members) for members in _listed(f"{name}s", sets)]
        labels = labels_for(chain.from_iterable(listed), components)
        positions, builder = positions_of(labels), CircuitBuilder(len(labels))
        gates = [builder.gate(inner, sorted({positions[c] for c in members})) for members in listed]
        return cls._of(labels, builder.finish(builder.gate(outer, gates)))

    @classmethod
    def from_formula(cls, formula: Any, components: Components | None = None) -> System:
        """The system that works when a formula, text or a sympy Boolean, is true.

        Text has ``~ & ^ |`` (or ``not and xor or``), ``atleast(k, ...)``, ``true`` and
        ``false``. Digits name an integer label, and double quotes take any other name.

        >>> rs.System.from_formula("a & atleast(2, b, c, d)").minimal_paths()
        [{'a', 'b', 'c'}, {'a', 'b', 'd'}, {'a', 'c', 'd'}]
        """
        return cls._of(*read_formula(formula, components))

    @classmethod
    def from_truth_table(
        cls, table: int | Iterable[int], components: Components | None = None
    ) -> System:
        """The system whose value in state x is entry x of `table`, or bit x of an integer.

        Bit k of x is the state of the component at position k.

        >>> rs.System.from_truth_table([0, 0, 0, 1]) == rs.series(2)
        True
        """
        entries = list(table) if isinstance(table, Iterable) else None
        if components is None:
            if entries is None:
                raise InputError("a truth table given as an integer needs its components too")
            components = max(len(entries) - 1, 0).bit_length()
        labels = checked_labels(components)
        _check_table_size(len(labels))
        states = 1 << len(labels)
        if entries is not None:
            if len(entries) != states:
                raise InputError(f"the truth table has {len(entries)} entries, not {states}")
            digits = (str(_state(f"entry {x} of the table", e)) for x, e in enumerate(entries))
            table = int("".join(digits)[::-1], 2)
        bits = check_integer("a truth table", table, 0)
        if bits >> states:
            raise InputError(f"the truth table has more than {states} bits")
        return cls._of(labels, bits)

    @classmethod
    def from_graph(
        cls, graph: Any, terminals: Iterable[Any] | None = None, *, failing: str = "edges"
    ) -> System:
        """The system that works when the `terminals` of a networkx graph are connected.

        In a directed graph the first terminal must reach the others. With no terminals, every
        node must reach every other. What is `failing` may be ``"edges"``, labelled as networkx
        lists them, ``"nodes"``, the terminals among them, or ``"both"``.

        >>> import networkx as nx
        >>> rs.System.from_graph(nx.cycle_graph(3), [0, 1]).minimal_paths()
        [{(0, 1)}, {(0, 2), (1, 2)}]
        """
        from reliasym.systems.network import compile_graph

        return cls._of(*compile_graph(graph, terminals, failing))

    @property
    def components(self) -> tuple[Component, ...]:
        """The labels, in the order that a sequence of probabilities follows."""
        return self._components

    @cached_property
    def symbols(self) -> tuple[sympy.Symbol, ...]:
        """The reliability symbol of each component: ``p1`` for 1, ``p_pump`` for "pump"."""
        return tuple(map(symbol, symbol_names("p", self._components)))

    @cached_property
    def relevant(self) -> tuple[Component, ...]:
        """The components whose state can change that of the system."""
        game = self._game
        if game and game.size > SMALL and Tally.of(game).exact_cost() < diagram_cost(game):
            return tuple(compress(self._components, map(any, Tally.of(game).counts().swings)))
        support = self._modules.support
        return tuple(c for position, c in enumerate(self._components) if position in support)

    @property
    def is_monotone(self) -> bool:
        """Whether repairing a component never makes the system fail."""
        return self._decreasing is None

    def works(self, up: Iterable[Component]) -> bool:
        """Whether the system works when exactly the components `up` do."""
        working = {self._position(component) for component in _listed("up", up)}
        if self._game:
            return self._game.value(working)
        if len(self._components) <= SMALL:
            return bool(self._table >> sum(1 << position for position in working) & 1)
        return self._modules.value(working)

    def truth_table(self) -> int:
        """The integer that `from_truth_table` reads."""
        _check_table_size(len(self._components))
        return self._table

    def minimal_paths(self) -> SetFamily:
        """The smallest sets of components whose working makes the system work."""
        self._require_monotone("minimal paths")
        return self._paths

    def minimal_cuts(self) -> SetFamily:
        """The smallest sets of components whose failure makes the system fail."""
        self._require_monotone("minimal cuts")
        return self._cuts

    def prime_implicants(self) -> list[dict[Component, bool]]:
        """The smallest partial states, ``{component: is up}``, that make the system work.

        Those of a fault tree's top event are the prime implicants of the dual.

        >>> rs.System.from_formula("a & b | ~a & c").prime_implicants()
        [{'a': False, 'c': True}, {'a': True, 'b': True}, {'b': True, 'c': True}]
        """
        if (
            len(self._components) > SMALL
            and self.is_monotone
            and self._paths.count() > MOST_IMPLICANTS
        ):
            raise too_many_implicants()
        return [
            {self._components[position]: state for position, state in literals}
            for literals in prime_implicants(self._diagram)
        ]

    def dual(self) -> System:
        """The system with working and failing exchanged: its paths are the cuts of this one."""
        source = self._source if isinstance(self._source, Circuit | Game) else self._diagram
        return System._of(self._components, source.dual())

    def restrict(self, states: Mapping[Component, int]) -> System:
        """The system of the other components, with these held up (1) or down (0).

        >>> rs.bridge().restrict({3: 0}).minimal_paths()
        [{1, 4}, {2, 5}]
        """
        fixed = {self._position(c): _state(f"the state of {c!r}", s) for c, s in states.items()}
        kept = tuple(c for position, c in enumerate(self._components) if position not in fixed)
        if not self._is_compiled:
            return System._of(kept, (self._game or self._diagram).restrict(fixed))
        builder = CircuitBuilder(len(kept))
        constants = {self._components[k]: builder.constant(bool(s)) for k, s in fixed.items()}
        return System._of(
            kept, builder.finish(self._embed(builder, positions_of(kept) | constants))
        )

    def compose(self, modules: Mapping[Component, System]) -> System:
        """Put a system in the place of each given component. Equal labels are one component.

        >>> rs.series(2).compose({2: rs.parallel(["a", "b"])}).minimal_paths()
        [{1, 'a'}, {1, 'b'}]
        """
        for component, module in modules.items():
            self._position(component)
            check_system(module)
        parts = (modules[c].components if c in modules else (c,) for c in self._components)
        labels = tuple(dict.fromkeys(chain.from_iterable(parts)))
        positions, builder = positions_of(labels), CircuitBuilder(len(labels))
        wires = [
            modules[c]._embed(builder, positions) if c in modules else positions[c]
            for c in self._components
        ]
        return System._of(labels, builder.finish(builder.embed(self._circuit, wires)))

    def relabel(self, names: Mapping[Component, Component] | Callable[[Any], Component]) -> System:
        """The same structure with some or all components renamed."""
        if callable(names):
            return System._of(checked_labels(map(names, self._components)), self._source)
        for component in names:
            self._position(component)
        return System._of(checked_labels(names.get(c, c) for c in self._components), self._source)

    def isomorphism(self, other: System) -> dict[Component, Component] | None:
        """A renaming that turns this system into `other`, or None."""
        return find_isomorphism(self, check_system(other))

    def is_isomorphic(self, other: System) -> bool:
        """Whether the two systems differ only in the names of their components."""
        return self.isomorphism(other) is not None

    def __and__(self, other: System) -> System:
        return self._joined("and", other) if isinstance(other, System) else NotImplemented

    def __or__(self, other: System) -> System:
        return self._joined("or", other) if isinstance(other, System) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, System):
            return NotImplemented
        if self._positions.keys() != other._positions.keys():
            return False
        if self._components == other._components and len(self._components) <= SMALL:
            return self._table == other._table
        if self._game and self._game == other._game_among(self._positions):
            return True
        builder = CircuitBuilder(len(self._components))
        both = [system._embed(builder, self._positions) for system in (self, other)]
        if both[0] == both[1]:
            return True
        if hash(self) != hash(other):
            return False
        difference = System._of(self._components, builder.finish(builder.gate("xor", both)))
        return difference._modules.parts[-1].root == FALSE

    def __hash__(self) -> int:
        return self._hash

    def _state(self) -> Any:
        return stored.format_of(self._source), self._components, *stored.to_data(self._source)

    def _restore(self, state: Any) -> None:
        vars(self).update(vars(unpack(*state)))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a System is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a System is immutable")

    def _as_table(self) -> Table:
        return display.as_table(self)

    def __repr__(self) -> str:
        if len(self._components) > SMALL:
            return f"<System of {len(self._components):,} components>"
        if not self.is_monotone:
            return f"System.from_truth_table({self._table:#x}, {list(self._components)!r})"
        paths = [sorted(path, key=self._positions.__getitem__) for path in self._paths]
        implied = labels_for(chain.from_iterable(paths), None) == self._components
        declared = "" if implied else f", {list(self._components)!r}"
        return f"System.from_paths({paths!r}{declared})"

    @cached_property
    def _positions(self) -> dict[Component, int]:
        return positions_of(self._components)

    def _position(self, component: Component) -> int:
        return position_in(self._positions, component)

    @property
    def _game(self) -> Game | None:
        """The weights and quotas, if the system was given by them."""
        return self._source if isinstance(self._source, Game) else None

    def _game_among(self, positions: Mapping[Component, int]) -> Game | None:
        game = game_of_gate(self._source) if isinstance(self._source, Circuit) else self._game
        return game and game.among(len(positions), [positions[c] for c in self._components])

    def _joined(self, kind: GateKind, other: System) -> System:
        labels = tuple(dict.fromkeys(self._components + other._components))
        positions = positions_of(labels)
        if self._game or other._game:
            first, second = self._game_among(positions), other._game_among(positions)
            if first and second and len({*first.rules, *second.rules}) <= MOST_RULES:
                return System._of(labels, first.joined(kind, second))
        builder = CircuitBuilder(len(labels))
        both = [system._embed(builder, positions) for system in (self, other)]
        return System._of(labels, builder.finish(builder.gate(kind, both)))

    @cached_property
    def _table(self) -> int:
        return self._source if isinstance(self._source, int) else self._circuit.table()

    @cached_property
    def _circuit(self) -> Circuit:
        return self._source if isinstance(self._source, Circuit) else self._diagram.circuit()

    @property
    def _is_compiled(self) -> bool:
        """Whether it goes through the compiler, and is not a single diagram from the start."""
        return isinstance(self._source, Circuit) and len(self._components) > SMALL

    @cached_property
    def _modules(self) -> Modules:
        if self._is_compiled:
            return compile_circuit(self._circuit)
        parts = (self._diagram.on_support({}),)
        return Modules(len(self._components), parts, increasing=self._game is not None)

    @cached_property
    def _diagram(self) -> Diagram:
        """One diagram of all components. It can be far larger than those of `_modules`."""
        if isinstance(self._source, Diagram):
            return self._source
        if self._game:
            return diagram_of_game(self._game)
        if self._is_compiled:
            return self._modules.flattened()
        return diagram_of_table(self._table, len(self._components))

    @cached_property
    def _paths(self) -> SetFamily:
        return SetFamily(self._components, self._modules)

    @cached_property
    def _cuts(self) -> SetFamily:
        return SetFamily(self._components, self._modules.dual())

    @cached_property
    def _decreasing(self) -> int | None:
        size = len(self._components)
        if self._game:
            return None
        if size > SMALL:
            return comparison.decreasing_variable(self._modules)
        table = self._table
        return next((k for k in range(size) if tables.fix(table, size, {k: 0}) & ~table), None)

    @cached_property
    def _hash(self) -> int:
        """The polynomial at a point drawn from the labels, which no variable order changes."""
        try:
            parts = self._modules.parts
        except LimitError:
            if not self._game:
                raise
            # Without a diagram, a game is found equal only to one with the same rules.
            return hash(frozenset(self._components))
        prime = (1 << 61) - 1
        wires = [hash((component, prime)) for component in self._components]
        for part in parts:
            point, values = [wires[tested] for tested in part.order], [0, 1]
            for level, low, high in part.nodes[2:]:
                values.append((values[low] + point[level] * (values[high] - values[low])) % prime)
            wires.append(values[part.root])
        return hash((frozenset(self._components), wires[-1]))

    def _embed(self, builder: CircuitBuilder, wires: Mapping[Component, int]) -> int:
        return builder.embed(self._circuit, (wires[c] for c in self._components))

    def _require_monotone(self, what: str) -> None:
        if self._decreasing is not None:
            raise InputError(
                f"{what}: defined only for a monotone system, and this one is not monotone in "
                f"component {self._components[self._decreasing]!r}"
            )


def unpack(version: int, components: tuple[Component, ...], form: str, data: Any) -> System:
    """The pickles of earlier releases name this function by its path."""
    return System._of(components, stored.from_data(version, len(components), form, data))


def check_system(system: Any) -> System:
    if not isinstance(system, System):
        hint = "; pass its .system" if hasattr(system, "system") else ""
        raise InputError(f"expected a System, not a {type(system).__name__}{hint}")
    return system


def _listed(what: str, members: Any) -> Sequence[Any]:
    if isinstance(members, str | bytes) or not isinstance(members, Iterable):
        raise InputError(f"{what} must be a list or a set, not {members!r}")
    return list(members)


def _state(what: str, value: Any) -> int:
    if value not in (0, 1):
        raise InputError(f"{what} must be 0 or 1, not {value!r}")
    return int(value)


def _check_table_size(size: int) -> None:
    if size > tables.LARGEST_TABLE:
        raise LimitError(
            f"a truth table may have {tables.LARGEST_TABLE} components, not {size}; "
            "use paths, cuts or a formula"
        )
