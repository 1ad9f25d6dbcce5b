"""Tables in CSV, TSV or xlsx.

A file is split into `cells`, and each of its `pages` becomes a `Table` of one kind. The meaning of
each column comes from the user (`columns`), or else from known `headers`. The readers of `sets`,
`weights` and `probabilities` turn a table into a system or its values. Whether a row or a column is
data is judged by its `shapes`. After a refusal, `proposals` looks for the columns that would work.
"""
