"""The reliability polynomial of a system, and multilinear polynomials of any origin.

Takes the decision diagrams of a system and an arithmetic, and returns the value and the gradient of
the polynomial, by one sweep up the diagrams and one down. The same sweeps on polynomials in one
variable, packed into integers by Kronecker substitution, count states and minimal paths by size.
"""
