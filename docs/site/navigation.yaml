# The site's sidebar. A page of docs/ that is not listed here fails the build.
Start:
  Tutorial: docs/tutorial.md
  Gallery: docs/gallery/README.md
  Concepts: docs/concepts.md
Cluster a graph:
  Formats: docs/formats.md
  Motifs: docs/motifs.md
  Methods: docs/methods.md
  Our own methods: docs/best.md
  Results: docs/results.md
  Figures for print: docs/figures.md
  Weights and instances: docs/weights.md
  Hypergraphs: docs/hypergraphs.md
Describe a graph:
  Seeds and profiles: docs/seeds.md
  Census: docs/census.md
  mfinder: docs/mfinder.md
Compare methods:
  Run your own experiment: docs/experiments.md
  Workflow: docs/workflow.md
  Running on a cluster: docs/cluster.md
Findings:
  The five papers: figures/papers/README.md
  Speed: figures/speed/scoreboard.md
Look up:
  Interface: docs/interface.md
  Reference: docs/reference.md
  Development: docs/development.md
