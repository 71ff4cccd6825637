"""Methods whose groups may overlap, and may leave nodes out."""
