"""Experiments that a config describes, and outside programs as methods."""
