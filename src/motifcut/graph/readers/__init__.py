"""From a file to a graph: unpacking, decoding, and choosing one of the `formats`."""
