# A Snakemake profile: `motifcut workflow --profile config/slurm`. docs/cluster.md explains it.
executor: slurm
jobs: 200
# Without this, threads would be capped at the login node's cores.
cores: 16
local-cores: 2
# No job asks for more than the partition's largest node has. These maxima can lower that.
max-threads: 16
# Put no `runtime` here: Snakemake would share it out among all submitted jobs.
resources:
  mem_mb: 1000000
  batch_slots: 1
retries: 2
keep-going: true
scheduler: greedy
latency-wait: 60
group-components:
  graphs: 25
  small: 25
  after-census: 25
  merging: 25
# These two work with or without an accounting database.
slurm-status-command: squeue
slurm-no-account: true
