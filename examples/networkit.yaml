# NetworKit's methods beside ours. After `pip install networkit`, run this in its own folder:
#   motifcut workflow --configfile networkit.yaml
programs:
  plm:
    kind: partition
    command: python networkit_methods.py {graph} {nodes} {output} {seconds} plm {gamma}
    parameters: {gamma: 1}
  pagerank-nibble:
    kind: local
    command: python networkit_methods.py {graph} {nodes} {output} {seconds} nibble {seeds}
experiments:
  networkit:
    about: NetworKit's parallel Louvain and PageRank-Nibble beside ours, on LFR graphs.
    datasets: [{model: lfr, nodes: 2000, mixing: [0.2, 0.4, 0.6]}]
    methods: [best-partition, plm, mappr, pagerank-nibble]
    repeats: 2
