"""Write a claim out in the named components and in unknowns that stand for all the others."""
