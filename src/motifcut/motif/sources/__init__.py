"""Where instances come from. A source knows nothing of sweeps, peeling or methods."""
