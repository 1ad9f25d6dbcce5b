"""XML for Open-PSA and GraphML: elements that know their line, and included files."""
