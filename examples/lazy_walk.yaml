# One method in all five papers' exhibits. Run this in the repository's folder:
#   motifcut workflow --configfile config/papers.yaml examples/lazy_walk.yaml --config mirror=DIR
programs:
  walk:
    kind: local
    command: python examples/lazy_walk.py local {weights} {nodes} {output} {seconds} {steps}
      {scope} {seeds}
    conda: examples/lazy_walk.conda.yaml
    parameters: {steps: 6}
  walk-whole:
    kind: whole
    command: python examples/lazy_walk.py whole {weights} {nodes} {output} {seconds} {steps}
      {scope} {random_seed}
    conda: examples/lazy_walk.conda.yaml
    parameters: {steps: 200}
  walk-parts:
    kind: partition
    command: python examples/lazy_walk.py partition {weights} {nodes} {output} {seconds} {steps}
      {graph} {clusters} {random_seed}
    conda: examples/lazy_walk.conda.yaml
    parameters: {steps: 50}

studies: [psmc, mappr, lmchgp, smgp, mogc]
psmc: {extra_methods: [walk, walk-whole]}
mappr: {extra_methods: [walk]}
lmchgp: {extra_methods: [walk]}
smgp: {extra_methods: [walk-parts]}
mogc: {extra_methods: [walk-parts]}
