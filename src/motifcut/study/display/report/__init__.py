"""One page for all studies: their claims, figures, tables and sources."""
