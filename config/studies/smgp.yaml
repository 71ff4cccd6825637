schema:
  extra_methods: {$ref: "#/$defs/extra_methods"}
  datasets: {$ref: "#/$defs/names"}
  stand_ins: {$ref: "#/$defs/names"}
  dense: {$ref: "#/$defs/names"}
  dense_stand_ins: {$ref: "#/$defs/names"}
  six_nodes: {$ref: "#/$defs/names"}
  six_nodes_stand_ins: {$ref: "#/$defs/names"}
  crossover_edges: {$ref: "#/$defs/edges"}
  searched_edges: {$ref: "#/$defs/edges"}
  rounds: {$ref: "#/$defs/count"}
  repeats: {$ref: "#/$defs/count"}
  batch_size: {type: integer, minimum: 2}
  batch_choices: {type: array, items: {type: integer, minimum: 2}}
laptop:
  # Programs, or methods of ours, of kind partition, that join the paper's exhibits.
  extra_methods: []
  datasets: [soc-Epinions1, gowalla, flixster]
  stand_ins: [ca-CondMat]
  dense: [digg, dogster, catster, com-orkut]
  dense_stand_ins: [ego-Facebook, fb-Harvard1]
  # The 6-node motif has no formula, and its search takes hours on the paper's graphs.
  six_nodes: []
  six_nodes_stand_ins: [cora, football]
  crossover_edges: [1000, 10000, 100000]
  searched_edges: [500, 2000, 8000]
  rounds: 8
  repeats: 1
  batch_size: 75000
  # On `datasets`, MAPPR's batch size is also chosen among these for each query, as in the paper.
  batch_choices: [25000, 75000, 125000, 175000]
full:
  stand_ins: [ca-CondMat, email-Enron]
  six_nodes: [soc-Epinions1, gowalla]
  crossover_edges: [1000, 10000, 100000, 1000000]
  searched_edges: [500, 2000, 8000, 32000]
  six_nodes_stand_ins: [cora, football, ca-CondMat]
  rounds: 20
  repeats: 5
