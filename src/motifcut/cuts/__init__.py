"""Measuring a set of nodes: its cut, volume and conductance, alone or along a sweep."""
