schema:
  extra_methods: {$ref: "#/$defs/extra_methods"}
  test: {$ref: "#/$defs/names"}
  seeds: {$ref: "#/$defs/count"}
  stand_ins: {$ref: "#/$defs/names"}
  stand_in_seeds: {$ref: "#/$defs/count"}
  tuning: {$ref: "#/$defs/names"}
  tuning_stand_ins: {$ref: "#/$defs/names"}
  tuning_seeds: {$ref: "#/$defs/count"}
laptop:
  # Programs, or methods of ours, of kind local, that join the paper's exhibits.
  extra_methods: []
  test: [com-amazon, com-dblp, com-youtube, com-livejournal, com-orkut, com-friendster]
  seeds: 50
  stand_ins: [ca-CondMat, email-Eu-core]
  stand_in_seeds: 10
  tuning: [citationCiteseer, coAuthorsCiteseer, amazon0312, amazon0505, amazon0601, del22,
    soc-pokec, in-2004]
  tuning_stand_ins: [ca-CondMat]
  tuning_seeds: 30
full:
  stand_in_seeds: 50
  tuning: [citationCiteseer, coAuthorsCiteseer, amazon0312, amazon0505, amazon0601, del22, del23,
    soc-pokec, rgg22, rgg23, in-2004]
  tuning_seeds: 50
