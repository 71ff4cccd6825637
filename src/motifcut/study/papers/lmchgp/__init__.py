"""The LMCHGP paper: local motif clustering by partitioning a ball around the seed."""
