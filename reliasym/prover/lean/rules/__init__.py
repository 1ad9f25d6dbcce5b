"""What the search knows of each word, by the lemmas of the library."""
