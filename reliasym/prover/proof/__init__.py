"""Prove a claim for every number of components."""
