"""Readers and writers of files.

`reading.read` takes paths, tells the format of each file from its content, and returns a `Model`:
a system, its probabilities or `laws` of time, and notes on whatever was passed over. Each format
has a subpackage. `inline` reads what is typed in an option, and `text` and `xml` are shared by all.
"""
