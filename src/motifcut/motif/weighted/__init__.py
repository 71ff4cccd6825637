"""Motifs in a weighted graph, where an instance weighs a combination of its edges."""
