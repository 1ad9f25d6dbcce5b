"""Systems as versioned JSON that reads back equal.

A small system is written as its paths, its cuts or a formula (`documents`), and a large one as its
circuit, its diagram or its weights (`graphs`).
"""

from reliasym.formats.system_json.documents import (
    FORMAT,
    label_to_json,
    read_json,
    system_to_json,
    write,
)

__all__ = ["FORMAT", "label_to_json", "read_json", "system_to_json", "write"]
