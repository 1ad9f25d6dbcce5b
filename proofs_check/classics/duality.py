"""The dual system, paths and cuts."""

from proofs_check.classics.record import GAMES, RELIABILITY, classic

classic(
    "dual.reliability",
    "h of dual == 1 - h(q(k) for k)",
    "The dual works when the system, with every state reversed, fails.",
    RELIABILITY,
)
classic(
    "dual.birnbaum",
    "birnbaum(i) of dual == birnbaum(i) at (q(k) for k)",
    "B in the dual is B at the unreliabilities.",
    RELIABILITY,
)
classic(
    "dual.paths",
    "all(works(S) of dual <-> not works(N - S) for S in subsets)",
    "The paths of the dual are the cuts of the system.",
    RELIABILITY,
)
classic(
    "dual.minimal-paths",
    "all(any(S == T for T in minimal_cuts) of dual for S in minimal_paths)",
    "A minimal path of the system is a minimal cut of the dual.",
    RELIABILITY,
)
classic(
    "dual.criticality",
    "critical(i, j) <-> critical(i, j) of dual",
    "A system and its dual have the same criticality order.",
    GAMES,
)
classic(
    "dual.series",
    "in_series(i) <-> in_parallel(i) of dual",
    "A component in series is in parallel in the dual.",
    RELIABILITY,
)
classic(
    "dual.decisive",
    "self_dual <-> proper and strong",
    "A game is its own dual exactly if it is proper and strong.",
    GAMES,
)
classic(
    "dual.half",
    "self_dual -> h(1/2 for k) == 1/2",
    "A self-dual system of fair coins is a fair coin.",
    GAMES,
)
classic(
    "paths-meet-cuts",
    "all(S & T != {} for S in paths for T in cuts)",
    "Every path meets every cut.",
    RELIABILITY,
)
classic(
    "max-min",
    "max(min(p(k) for k in S) for S in minimal_paths)"
    " == min(max(p(k) for k in S) for S in minimal_cuts)",
    "With p as lifetimes, the last path to fail and the first cut to fail give the same time.",
    RELIABILITY,
)
classic(
    "relevance-by-cuts",
    "relevant(i) <-> any(i in S for S in minimal_cuts)",
    "The relevant components are those in some minimal cut.",
    RELIABILITY,
)
classic(
    "dual.signed-domination",
    "joint(N) of dual == (-1)**(n + 1) * joint(N)",
    "The dual has the same leading coefficient, with the other sign if n is even.",
    RELIABILITY,
)
