"""Finding and counting triangles and larger cliques."""
