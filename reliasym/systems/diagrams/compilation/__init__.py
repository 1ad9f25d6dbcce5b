"""Compile a circuit into one decision diagram for each of its modules.

The diagrams are built bottom-up with oxidd. A portfolio of variable orders is tried under growing
budgets of nodes, and the first diagram that fits is returned as arrays.
"""
