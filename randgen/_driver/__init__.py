"""The one way from a method to its kernel: shapes, checks, positions and threads."""
