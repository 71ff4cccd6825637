"""The five papers, a folder each, all laid out alike.

- `jobs.py`: its `Settings`, and the jobs that the paper needs.
- `tables.py`, `figures.py`: a function for each exhibit, listed in `TABLES` and `FIGURES`.
- `claims.py`: the `CITATION`, what the paper says, and the rules that judge it.
- `tasks.py`, if it has tasks of its own: what a job's process computes.
- `rows.py`, if needed: how tables and figures alike turn records into rows.

`extras.py` reads the `extra_methods` that join a paper's exhibits, and `records.py` has the keys
that the papers' tasks add to a record.
"""
