"""How often each node takes each position, or orbit, of a motif."""
