"""What readers of text tables share: finding the layout, and scanning the rows."""
