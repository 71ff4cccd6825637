schema:
  extra_methods: {$ref: "#/$defs/extra_methods"}
  datasets: {$ref: "#/$defs/names"}
  stand_ins: {$ref: "#/$defs/names"}
  clique_sizes: {$ref: "#/$defs/clique_sizes", contains: {const: 3}}
  larger_sizes: {$ref: "#/$defs/clique_sizes"}
  seeds: {$ref: "#/$defs/count"}
  seconds_each: {type: number, exclusiveMinimum: 0}
  models: {$ref: "#/$defs/models"}
  edges: {$ref: "#/$defs/edges"}
laptop:
  # Programs, or methods of ours, of any kind, that join the paper's exhibits.
  extra_methods: []
  datasets: [com-amazon, com-dblp, com-youtube, com-livejournal, com-orkut]
  stand_ins: [ca-CondMat, email-Enron, soc-Epinions1]
  clique_sizes: [3, 4, 5, 6]
  larger_sizes: [7, 8, 9, 10]
  seeds: 50
  # The time limit of one method at one clique size.
  seconds_each: 300
  models: [lfr, plc, er, ba]
  edges: [10000, 100000, 1000000, 3000000]
full:
  edges: [1000, 10000, 100000, 1000000, 10000000]
  seconds_each: 86400
