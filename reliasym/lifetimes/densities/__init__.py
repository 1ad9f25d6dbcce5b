"""Laws of life with a density, from scipy or from sympy, in floats and behind one interface.

A law is used only once its distribution function agrees with the integral of its density.
"""

from reliasym.lifetimes.densities.density import Array, Density, ExponentialDensity
from reliasym.lifetimes.densities.from_scipy import ScipyDensity
from reliasym.lifetimes.densities.from_sympy import SympyDensity

__all__ = ["Array", "Density", "ExponentialDensity", "ScipyDensity", "SympyDensity"]
