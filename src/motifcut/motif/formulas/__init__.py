"""Motif weights from closed formulas, which list no instance."""
