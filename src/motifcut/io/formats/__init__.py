"""One reader a file format. `dispatch.read_file` chooses among them."""
