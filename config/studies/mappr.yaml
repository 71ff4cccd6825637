# Yin, Benson, Leskovec and Gleich, "Local higher-order graph clustering" (KDD 2017).
schema:
  extra_methods: {$ref: "#/$defs/extra_methods"}
  undirected: {$ref: "#/$defs/names"}
  directed: {$ref: "#/$defs/names"}
  communities: {$ref: "#/$defs/count"}
  detailed: {$ref: "#/$defs/names"}
  models: {type: array, uniqueItems: true, items: {enum: [planted, lfr]}}
  mixing: {type: array, uniqueItems: true, items: {type: number, minimum: 0, exclusiveMaximum: 1}}
  repeats: {$ref: "#/$defs/count"}
  seeds_per_community: {type: [integer, "null"], minimum: 1}
  community_share: {type: number, exclusiveMinimum: 0, maximum: 1}
  seeding: {$ref: "#/$defs/names"}
  profiles: {$ref: "#/$defs/names"}
  sampled_nodes: {type: [integer, "null"], minimum: 1}
  unsampled: {$ref: "#/$defs/names"}

laptop:
  # Programs, or methods of ours, of kind local, that join the paper's exhibits.
  extra_methods: []
  # Tables 1 and 2, with at most this many communities of a graph, and Figure 4.
  # For com-dblp they use the dataset com-dblp-all.
  undirected: [com-dblp, com-amazon, com-youtube, com-livejournal, com-orkut, com-friendster]
  directed: [email-Eu-core, wiki-cats]
  communities: 100
  detailed: [email-Eu-core]
  # Figure 3; null seeds from every member
  models: [planted, lfr]
  mixing: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  repeats: 8
  seeds_per_community: null
  # The share of a graph's communities that is scored. It adds noise, where fewer seeds lower F1.
  community_share: 0.1
  # Tables 3 to 5, and Figure 5; null seeds from every node
  seeding: [ca-CondMat, email-Enron, fb-Harvard1, web-Google]
  profiles: [ca-CondMat, fb-Harvard1]
  sampled_nodes: 1000
  # These are seeded from every node all the same. A sample is too small to decide ca-CondMat's test.
  unsampled: [ca-CondMat]

full:
  repeats: 20
  community_share: 1
  sampled_nodes: null
