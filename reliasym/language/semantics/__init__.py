"""What a claim is evaluated over: blocks of systems at points, or one system at every point."""
