"""The benchmark of generated matchers."""
