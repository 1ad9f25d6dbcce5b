"""Propose claims: bounds on a term, the profile of a measure, and repairs of a false claim.

Each takes text in the claim language and returns claims with the result of `check` on each. Bounds
come from bottom-up enumeration of terms and Fajtlowicz's Dalmatian rule, and repairs from abduction
over a pool of hypotheses. Both are screened on a table of cases that grows by every counterexample.
The table only proposes: every verdict is that of `check`.
"""
