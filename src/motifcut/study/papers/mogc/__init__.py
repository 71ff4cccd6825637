"""The MOGC paper: clustering on several motifs, which each node weighs for itself."""
