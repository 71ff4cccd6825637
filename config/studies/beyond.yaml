schema:
  whole: {$ref: "#/$defs/names"}
  clique_sizes: {$ref: "#/$defs/clique_sizes"}
  local: {$ref: "#/$defs/names"}
  seeds: {$ref: "#/$defs/count"}
  community: {$ref: "#/$defs/names"}
  community_seeds: {$ref: "#/$defs/count"}
  partition: {$ref: "#/$defs/names"}
  partition_methods: {$ref: "#/$defs/names"}
  roles: {$ref: "#/$defs/names"}
  overlaps: {$ref: "#/$defs/names"}
  weighted: {$ref: "#/$defs/names"}
laptop:
  # Datasets of yours with weights and a truth; the registry has none.
  weighted: []
  whole: [com-dblp, ca-CondMat, email-Enron, soc-Epinions1]
  clique_sizes: [3]
  local: [email-Eu-core, ca-CondMat, com-dblp]
  seeds: 10
  community: [com-dblp, email-Eu-core, com-amazon, com-youtube]
  community_seeds: 100
  roles: [Florida-bay]
  overlaps: [football, polbooks, email-Eu-core, com-dblp]
  partition: [football, polbooks, polblogs, cora, email-Eu-core, citeseer, pubmed]
  partition_methods: [best-partition, mogc, spectral, ncut, nmf, edmot, mwlp, mosc, tectonic, tw, louvain,
    motif-louvain, hm, fennel, emgp, smgp, smgp-plus]
full:
  clique_sizes: [3, 4, 5, 6]
  local: [email-Eu-core, ca-CondMat, email-Enron, soc-Epinions1, com-dblp]
  seeds: 50
  partition_methods: [best-partition, mogc, spectral, ncut, nmf, edmot, mwlp, mosc, tectonic, tw, louvain,
    motif-louvain, hm, fennel, emgp, smgp, smgp-plus, affinity, node2vec]
