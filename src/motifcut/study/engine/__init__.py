"""From a config to jobs, and the steps that run them."""
