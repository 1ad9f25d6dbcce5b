"""Boolean functions as truth tables and as circuits of gates.

Takes a circuit as the user wrote it, and returns the gates of its independent modules. On the way
it is rewritten with threshold gates and simplified. Modules are found by the linear-time
algorithm of Dutuit and Rauzy.
"""
