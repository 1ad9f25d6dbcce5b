"""The Banzhaf value, `birnbaum_structural`, and the Shapley value, `barlow_proschan`."""

from proofs_check.classics.record import BOOLEAN, GAMES, classic

TRANSFER = (
    "Dubey's transfer property, as recalled in J. M. Giménez and M. A. Puente, "
    "A New Procedure to Calculate the Owen Value, 2017."
)

classic(
    "banzhaf.swings",
    "birnbaum_structural(i) == sum(1 for S in paths if i in S and not works(S - {i})) / 2**(n - 1)",
    "The Banzhaf value is the share of the others' coalitions in which i swings.",
    GAMES,
)
classic(
    "banzhaf.chow",
    "2**(n - 1) * birnbaum_structural(i)"
    " == sum(1 for S in paths if i in S) - sum(1 for S in paths if i not in S)",
    "The swings of i are the winning coalitions with it, less those without it.",
    GAMES,
)
classic(
    "banzhaf.dual",
    "birnbaum_structural(i) of dual == birnbaum_structural(i)",
    "A game and its dual have the same Banzhaf value.",
    GAMES,
)
classic(
    "banzhaf.transfer",
    "all(birnbaum_structural(i) of (phi & g) + birnbaum_structural(i) of (phi | g)"
    " == birnbaum_structural(i) + birnbaum_structural(i) of g for g in systems)",
    "The Banzhaf values of a meet and a join add up to those of the two games.",
    GAMES,
)
classic(
    "banzhaf.squares",
    "sum(birnbaum_structural(k)**2 for k) <= 1",
    "The squares of the Banzhaf values add up to at most 1.",
    BOOLEAN,
)
classic(
    "shapley.efficiency",
    "sum(barlow_proschan(k) for k) == 1",
    "The Shapley values add up to 1.",
    GAMES,
)
classic(
    "shapley.null-player",
    "barlow_proschan(i) == 0 <-> not relevant(i)",
    "Just the null players have the Shapley value 0.",
    GAMES,
)
classic(
    "shapley.symmetry",
    "critical(i, j) and critical(j, i) -> barlow_proschan(i) == barlow_proschan(j)",
    "Interchangeable players have the same Shapley value.",
    GAMES,
)
classic(
    "shapley.desirability",
    "critical(i, j) and not critical(j, i) -> barlow_proschan(i) > barlow_proschan(j)",
    "A strictly more desirable player has the larger Shapley value.",
    GAMES,
)
classic(
    "shapley.dual",
    "barlow_proschan(i) of dual == barlow_proschan(i)",
    "A game and its dual have the same Shapley value.",
    GAMES,
)
classic(
    "shapley.transfer",
    "all(barlow_proschan(i) of (phi & g) + barlow_proschan(i) of (phi | g)"
    " == barlow_proschan(i) + barlow_proschan(i) of g for g in systems)",
    "The Shapley values of a meet and a join add up to those of the two games.",
    TRANSFER,
)
classic(
    "shapley.dividends",
    "barlow_proschan(i) == sum(joint(S) at (0 for k) / len(S) for S in subsets if i in S)",
    "The Shapley value splits each Harsanyi dividend equally among its coalition.",
    GAMES,
    obstacle="No rule of proof divides by the size of a set.",
)
classic(
    "ordinal-equivalence",
    "barlow_proschan(i) > barlow_proschan(j) <-> birnbaum_structural(i) > birnbaum_structural(j)",
    "In a complete game the two values rank the players alike.",
    GAMES,
    over="complete",
)
classic(
    "weighted-is-complete",
    "weighted -> complete",
    "In a weighted game, desirability ranks every two players.",
    GAMES,
)
classic(
    "banzhaf.total",
    "sum(birnbaum_structural(k) for k)**2 <= n",
    "The total influence of a monotone function is at most the square root of n.",
    BOOLEAN,
)
classic(
    "shapley.strong-monotony",
    "all(shapley_shubik(i) <= shapley_shubik(i) of g for g in systems"
    " if all((works(S) and not works(S - {i})) of g for S in paths if not works(S - {i})))",
    "A player who keeps all swings in another game has at least the same Shapley value there.",
    "Standard: Young's strong monotonicity.",
)
classic(
    "may",
    "self_dual and symmetric -> all(works(S) <-> 2 * len(S) > n for S in subsets)",
    "Simple majority is the only decisive game that treats all players alike.",
    "Standard: May's theorem, without abstention.",
)
classic(
    "weighted-is-trade-robust",
    "weighted -> trade_robust(2)",
    "In a weighted game, two winning coalitions cannot exchange members and both lose.",
    "Standard: the easy half of Elgot's characterisation.",
)
