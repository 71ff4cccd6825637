"""Figures, drawn from plain arrays and records."""
