"""Removing nodes one at a time, lowest key first."""
