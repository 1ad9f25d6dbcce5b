"""Correlation, and the variance of the system's state."""

from proofs_check.classics.record import RELIABILITY, classic

HARRIS = (
    "Harris' inequality, as recalled in S. Sahi, The FKG Inequality for Partially Ordered "
    "Algebras, Journal of Theoretical Probability 21, 2008."
)
MOORE_SHANNON = "Standard: the inequality of Moore and Shannon."

classic(
    "harris",
    "all(h of (phi & g) >= h * h of g for g in systems)",
    "Two systems on the same components tend to work together.",
    HARRIS,
)
classic(
    "harris.union",
    "all(1 - h of (phi | g) >= (1 - h) * (1 - h of g) for g in systems)",
    "They also tend to fail together.",
    HARRIS,
)
classic(
    "modularity",
    "all(h of (phi & g) + h of (phi | g) == h + h of g for g in systems)",
    "Two systems in series and in parallel add up to the two alone.",
    "Standard: inclusion and exclusion.",
)
classic(
    "moore-shannon",
    "h * (1 - h) <= sum(p(k) * q(k) * birnbaum(k) for k)",
    "The variance of the system's state is at most the sum of its covariances with the components.",
    MOORE_SHANNON,
)
classic(
    "moore-shannon.common",
    "all((h * (1 - h) <= t * (1 - t) * sum(birnbaum(k) for k)) at (t for k) for t in (0, 1))",
    "At a common reliability t, the slope of h is at least h(1 - h) / (t(1 - t)).",
    MOORE_SHANNON,
)
classic(
    "bessel",
    "sum(p(k) * q(k) * birnbaum(k)**2 for k) <= h * (1 - h)",
    "The components, one at a time, explain at most the whole variance.",
    "Standard: Bessel's inequality.",
)
classic(
    "parseval",
    "h == sum(joint(S)**2 * prod(p(k) * q(k) for k in S) for S in subsets)",
    "The squared joint importances, scaled by the variances, add up to h.",
    "Standard: Parseval's identity.",
    over="boolean",
)
classic(
    "poincare",
    "h * (1 - h) <= sum(p(k) * q(k) * (failure_critical(k) + repair_critical(k)) for k)",
    "In any Boolean system, the variance is at most the weighted sum of the influences.",
    "Standard: the Poincaré inequality on the cube.",
    over="boolean",
    samples=0,
)
classic(
    "covariance",
    "p(i) * h(i=1) - p(i) * h == p(i) * q(i) * birnbaum(i)",
    "The covariance of a component with the system is its variance times B.",
    RELIABILITY,
)
classic(
    "harris.three",
    "all(h of (phi & f & g) >= h * h of f * h of g for f in systems for g in systems)",
    "Three systems on the same components tend to work together too.",
    HARRIS,
)
classic(
    "open/sahi",
    "all(2 * h of (phi & f & g) + h * h of f * h of g"
    " >= h * h of (f & g) + h of f * h of (phi & g) + h of g * h of (phi & f)"
    " for f in systems for g in systems)",
    "Sahi's third-order correlation of three systems is never negative.",
    "Open: a conjecture of Sahi, which would sharpen Harris' inequality.",
    prove=False,
    up_to=4,
    thorough=4,
    samples=0,
    obstacle="It is an open problem.",
)
