"""Components that fail in time.

The functions take a system and a law for each component. `measures` gives the mean life and what
ends it, as integrals over time: in closed form for constant rates (`exact`), and else by adaptive
quadrature (`numeric`) of the laws in `densities`. `repairs` gives the availability and the failure
frequency of a system whose parts are repaired, each an alternating renewal process.
"""
