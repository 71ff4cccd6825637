schema:
  extra_methods: {$ref: "#/$defs/extra_methods"}
  datasets: {$ref: "#/$defs/names"}
  repeats: {$ref: "#/$defs/count"}
  slow_repeats: {$ref: "#/$defs/count"}
  rounds: {$ref: "#/$defs/count"}
  alphas: {$ref: "#/$defs/positives"}
  tune_all: {type: boolean}
  weights_dataset: {$ref: "#/$defs/text"}
  alpha_dataset: {$ref: "#/$defs/text"}
  alpha_sweep: {$ref: "#/$defs/positives"}
laptop:
  # Programs, or methods of ours, of kind partition, that join the paper's exhibits.
  extra_methods: []
  datasets: [football, polbooks, polblogs, cora, email-Eu-core, citeseer, pubmed]
  repeats: 5
  slow_repeats: 1
  rounds: 20
  alphas: [0.1, 0.3, 1, 3, 10]
  # Whether α is tuned for the motifs of 4 and 5 nodes too.
  tune_all: false
  weights_dataset: polbooks
  alpha_dataset: polblogs
  alpha_sweep: [0.1, 0.5, 1, 2, 3, 5, 10, 15]
full:
  repeats: 20
  slow_repeats: 20
  rounds: 99
  alphas: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2,
    2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
  tune_all: true
