"""Slow evaluation from the definitions. It confirms witnesses, and shares no code with a search."""
