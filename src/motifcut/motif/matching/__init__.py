"""Finding the instances of any pattern by backtracking."""
