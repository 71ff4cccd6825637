"""The PSMC paper: peeling a whole graph for a set of low motif conductance."""
