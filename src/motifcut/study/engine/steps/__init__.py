"""The work behind each rule. A step takes a JSON description and writes a record."""
