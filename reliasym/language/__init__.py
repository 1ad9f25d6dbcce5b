"""The claim language: its syntax, its words and what they mean."""
