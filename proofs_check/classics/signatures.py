"""The signature, and other sums over the sets of each size."""

from proofs_check.classics.record import classic, classics

classics.define("tail(d: whole) = sum(signature(e) for e in 1..n if e > d)")

classic(
    "samaniego",
    "all(h(t for k) == sum(signature(d) * sum(binomial(n, e) * t**e * (1 - t)**(n - e)"
    " for e in 1..n if e > n - d) for d in 1..n) for t in (0, 1))",
    "At a common reliability, a system is a mixture of k-out-of-n systems, with its signature as "
    "the weights.",
    "Standard: Samaniego's representation.",
)
classic(
    "boland",
    "all(tail(d) * binomial(n, d) == sum(1 for S in paths if len(S) == n - d) for d in 0..n)",
    "The chance to outlast d failures is the share of path sets among the sets of size n - d.",
    "Standard: Boland's formula.",
)
classic(
    "ordered-signatures",
    "all(h(t for k) <= h(t for k) of g for g in systems"
    " if all(tail(d) <= tail(d) of g for d in 1..n) for t in (0, 1))",
    "A system whose signature is stochastically larger is better at every common reliability.",
    "Standard in the theory of signatures.",
)
classic(
    "lubell-yamamoto-meshalkin",
    "sum(1 / binomial(n, len(S)) for S in minimal_paths) <= 1",
    "The shares that the minimal paths take of the sets of their size add up to at most 1.",
    "Standard: the inequality of Lubell, Yamamoto and Meshalkin for antichains.",
)
