"""Files and other libraries' objects, in and out: graphs, truths and tables."""
