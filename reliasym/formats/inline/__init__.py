"""Sets, values and games that are typed on one line, in an option or in a cell of a table."""
