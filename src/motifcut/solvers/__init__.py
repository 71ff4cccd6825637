"""Algorithms that several methods share: peeling, eigenvectors, flows, diffusion and moves."""
