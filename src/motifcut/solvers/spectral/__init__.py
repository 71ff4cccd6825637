"""Eigenvectors of the normalised Laplacian, and clustering by them."""
