"""The SMGP paper: partitioning on sampled motif weights."""
