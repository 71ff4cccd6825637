"""Maximum flows, and the cut improvement that is built on them."""
