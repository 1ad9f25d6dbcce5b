"""What every reader needs: decoding a file, and reading its names, numbers and headings."""

from reliasym.formats.text.encoding import decode, read_bytes

__all__ = ["decode", "read_bytes"]
