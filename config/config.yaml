# The defaults, which are also the offline demo. Another config file needs only the keys it changes.
results: results/demo
figures: figures/demo
downloads: data/downloads
# A folder whose files stand in for downloads. With one, the network is not used.
mirror: null
# Which settings of config/studies to use: those that fit a laptop, or the papers' own.
scale: laptop
# A graph too large for the memory or disk at hand: `skip` it, or `try` it all the same.
oversized: skip
random_seed: 0
# Threads for each job. `auto` is one, as in the papers, below 20 million edges.
threads: auto
# How large jobs split; see docs/cluster.md.
shards: {count: 8, from_edges: 100000000, seeds: 500}
# A job that passes a limit becomes a row that says so.
limits:
  seconds: 120
  memory_mb: 4000
# Of every figure. With no width, a figure is as wide as its panels need.
style: {font: null, font_size: 9, width_inches: null, dpi: 130}

studies: [comparison, motifs]
# Your own; see docs/experiments.md. A config with experiments and no `studies` runs only those.
experiments: {}
programs: {}

datasets:
  lfr-demo:
    title: LFR, 5,000 nodes
    model: lfr
    parameters: {nodes: 5000, mixing: 0.3}

comparison:
  datasets: [karate, les-miserables, lfr-demo]
  methods: [psmc, hsc]
  clique_sizes: [2, 3, 4, 5]
  scope: largest
  models: [lfr, plc]
  edges: [1000, 10000, 100000]

motifs:
  datasets: [les-miserables]
  sizes: [4]
  counts: ["top:4:2"]
  weights: [triangle]
  profiles: [karate]
  directed_profiles: []
  random_graphs: 20
