"""A result as one HTML file to explore. Python works out all that it shows; `web` draws it."""
