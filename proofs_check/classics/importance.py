"""How the measures of importance relate."""

from proofs_check.classics.record import RELIABILITY, classic

classic(
    "russo",
    "birnbaum(i) == sum(prod(p(k) for k in S - {i}) * prod(q(k) for k in N - S)"
    " for S in paths if i in S and not works(S - {i}))",
    "The slope of h in p_i is the chance that i is pivotal.",
    "Standard: the formula of Margulis and Russo.",
)
classic(
    "improvement-potential",
    "improvement_potential(i) == q(i) * birnbaum(i)",
    "A perfect component gains its unreliability times B.",
    RELIABILITY,
)
classic("risk-worths", "raw(i) >= 1 and rrw(i) >= 1", "Neither risk worth is below 1.", RELIABILITY)
classic(
    "risk-reduction",
    "criticality_importance(i) == 1 - 1 / rrw(i)",
    "Criticality importance and risk reduction worth say the same.",
    RELIABILITY,
)
classic(
    "diagnosis",
    "diagnostic(i) == q(i) * raw(i)",
    "The chance that i is down in a failed system is q_i times its risk achievement worth.",
    "Standard: Bayes' rule.",
)
classic(
    "fussell-vesely",
    "criticality_importance(i) <= fussell_vesely(i) <= diagnostic(i)",
    "A failed critical component is in a failed minimal cut, and one in such a cut has failed.",
    RELIABILITY,
)
classic(
    "joint.range",
    "-1 <= joint(i, j) <= 1",
    "The joint importance of two components lies between -1 and 1.",
    RELIABILITY,
)
classic(
    "joint.complements",
    "not any(i in S and j in S for S in minimal_cuts) -> joint(i, j) >= 0",
    "Components that share no minimal cut reinforce each other.",
    RELIABILITY,
)
classic(
    "joint.substitutes",
    "not any(i in S and j in S for S in minimal_paths) -> joint(i, j) <= 0",
    "Components that share no minimal path stand in for each other.",
    RELIABILITY,
)
classic(
    "signature",
    "sum(signature(d) for d in 1..n) == 1 and all(signature(d) >= 0 for d in 1..n)",
    "The signature is a probability distribution.",
    RELIABILITY,
)
classic(
    "russo.common",
    "all(diff(h(t for k), t) == sum(birnbaum(k) for k) at (t for k) for t in (0, 1))",
    "When all components improve together, h grows at the sum of their B.",
    "Standard: the formula of Margulis and Russo.",
)
classic(
    "fussell-vesely.sum",
    "sum(fussell_vesely(k) for k) >= 1",
    "Every failure is put down to one component at least.",
    RELIABILITY,
)
classic(
    "module.chain-rule",
    "all(birnbaum(i) * birnbaum(j) at (l=1/2) == birnbaum(j) * birnbaum(i) at (l=1/2)"
    " for A in subsets if module(A) and i in A and j in A and l not in A)",
    "Within a module, the ratio of two B does not depend on a component outside it.",
    "Standard: a consequence of Birnbaum's chain rule for modules.",
)
classic(
    "spare-for-the-weakest",
    "symmetric and p(i) <= p(j)"
    " -> all(h(i=1 - q(i) * (1 - t)) >= h(j=1 - q(j) * (1 - t)) for t in (0, 1))",
    "In a k-out-of-n system, a spare does most beside the weaker component.",
    RELIABILITY,
)
