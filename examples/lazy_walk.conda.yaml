# The environment of lazy_walk.py. It holds nothing of motifcut.
channels: [conda-forge, nodefaults]
dependencies:
  - python=3.12
  - numpy=2
  - scipy>=1.13
