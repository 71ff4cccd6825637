"""The MAPPR paper: local clustering by PageRank on motif weights."""
