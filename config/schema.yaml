$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
properties:
  results: {$ref: "#/$defs/text"}
  figures: {$ref: "#/$defs/text"}
  downloads: {$ref: "#/$defs/text"}
  mirror: {type: [string, "null"]}
  scale: {enum: [laptop, full]}
  oversized: {enum: [skip, try]}
  random_seed: {type: integer, minimum: 0, maximum: 2000000000}
  threads: {anyOf: [{$ref: "#/$defs/count"}, {const: auto}]}
  shards:
    type: object
    additionalProperties: false
    properties:
      count: {$ref: "#/$defs/count"}
      from_edges: {type: integer, minimum: 0}
      seeds: {$ref: "#/$defs/count"}
  limits:
    type: object
    additionalProperties: false
    properties:
      seconds: {type: number, exclusiveMinimum: 0}
      memory_mb: {type: number, exclusiveMinimum: 0}
  studies:
    type: array
    uniqueItems: true
    items: {enum: [comparison, motifs]}
  datasets:
    type: object
    propertyNames: {$ref: "#/$defs/name"}
    additionalProperties: {$ref: "#/$defs/dataset"}
  programs:
    type: object
    propertyNames: {$ref: "#/$defs/name"}
    additionalProperties: {$ref: "#/$defs/program"}
  experiments:
    type: object
    propertyNames: {$ref: "#/$defs/name"}
    additionalProperties: {$ref: "#/$defs/experiment"}
  style:
    type: object
    additionalProperties: false
    properties:
      font: {type: [string, "null"]}
      font_size: {type: number, minimum: 3, maximum: 48}
      width_inches: {type: [number, "null"], minimum: 1.5, maximum: 40}
      dpi: {type: integer, minimum: 30, maximum: 1200}
  comparison:
    type: object
    additionalProperties: false
    properties:
      datasets: {$ref: "#/$defs/names"}
      methods: {$ref: "#/$defs/names"}
      clique_sizes: {$ref: "#/$defs/clique_sizes"}
      scope: {enum: [largest, all]}
      models: {$ref: "#/$defs/models"}
      edges: {$ref: "#/$defs/edges"}
  motifs:
    type: object
    additionalProperties: false
    properties:
      datasets: {$ref: "#/$defs/names"}
      sizes: {type: array, uniqueItems: true, items: {enum: [3, 4, 5]}}
      counts: {$ref: "#/$defs/names"}
      weights: {$ref: "#/$defs/names"}
      profiles: {$ref: "#/$defs/names"}
      directed_profiles: {$ref: "#/$defs/names"}
      random_graphs: {type: integer, minimum: 2}

$defs:
  text: {type: string, minLength: 1}
  name:
    description: a name is made of letters, digits and _ . = + -
    type: string
    pattern: "^[A-Za-z0-9][A-Za-z0-9_.=+-]*$"
  count: {type: integer, minimum: 1}
  value: {type: [string, number, boolean]}
  values:
    description: a parameter has a number, a text, true or false, or a list of those
    anyOf: [{$ref: "#/$defs/value"}, {type: array, items: {$ref: "#/$defs/value"}}]
  program:
    type: object
    additionalProperties: false
    required: [kind, command]
    properties:
      kind: {enum: [whole, local, partition]}
      command:
        description: a command is a line of text or a list of words
        anyOf: [{type: string, pattern: "\\S"}, {type: array, minItems: 1, items: {$ref: "#/$defs/value"}}]
      files: {$ref: "#/$defs/names"}
      conda: {$ref: "#/$defs/text"}
      container: {$ref: "#/$defs/text"}
      threads: {$ref: "#/$defs/count"}
      resources:
        type: object
        propertyNames:
          description: a resource is named as in Snakemake, with memory as mem_mb
          pattern: "^(?!(mem|mem_mib|mem_gb|threads|attempt|batch_slots)$)[A-Za-z]\\w*$"
        properties: {mem_mb: {$ref: "#/$defs/count"}, runtime: {$ref: "#/$defs/count"}}
        additionalProperties: {type: [string, integer]}
      parameters: {type: object, additionalProperties: {$ref: "#/$defs/value"}}
  experiment:
    type: object
    additionalProperties: false
    required: [datasets, methods]
    properties:
      about: {type: string}
      datasets:
        type: array
        minItems: 1
        items:
          description: a dataset is a name, or has a `name` or a `model` and its parameters
          oneOf: [{type: string}, {type: object, required: [name]}, {type: object, required: [model]}]
          properties:
            name: {$ref: "#/$defs/text"}
            label: {$ref: "#/$defs/text"}
            model: {$ref: "#/$defs/model"}
            parameters: {type: object, additionalProperties: {$ref: "#/$defs/values"}}
          additionalProperties: {$ref: "#/$defs/values"}
      motifs: {$ref: "#/$defs/names", minItems: 1}
      methods:
        type: array
        minItems: 1
        items:
          type: [string, object]
          required: [name]
          properties: {name: {$ref: "#/$defs/text"}, label: {$ref: "#/$defs/text"}}
          additionalProperties: {$ref: "#/$defs/values"}
      seeds:
        description: seeds are a number of them, or a list of ids
        anyOf: [{$ref: "#/$defs/count"}, {type: array, minItems: 1, items: {type: [string, integer]}}]
      repeats: {$ref: "#/$defs/count"}
      clusters: {$ref: "#/$defs/count"}
      scope: {enum: [largest, all]}
      figures:
        type: object
        propertyNames: {$ref: "#/$defs/name"}
        additionalProperties: {$ref: "#/$defs/text"}
  positives: {type: array, uniqueItems: true, items: {type: number, exclusiveMinimum: 0}}
  names: {type: array, uniqueItems: true, items: {$ref: "#/$defs/text"}}
  clique_sizes: {type: array, uniqueItems: true, items: {type: integer, minimum: 2, maximum: 1000}}
  model: {enum: [lfr, plc, er, ba, planted, delaunay, rgg]}
  # Those that can be given a number of edges.
  models: {type: array, uniqueItems: true, items: {enum: [lfr, plc, er, ba, planted]}}
  edges: {type: array, uniqueItems: true, items: {type: integer, minimum: 500}}
  dataset:
    description: a dataset needs one of url, path, networkx, or model with parameters
    type: object
    additionalProperties: false
    oneOf:
      - required: [url]
      - required: [path]
      - required: [networkx]
      - required: [model, parameters]
    properties:
      title: {type: string}
      credit: {type: string}
      url: {type: string, pattern: "^https?://"}
      path: {$ref: "#/$defs/text"}
      networkx:
        enum: [karate_club_graph, les_miserables_graph, florentine_families_graph, davis_southern_women_graph]
      model: {$ref: "#/$defs/model"}
      parameters: {type: object, required: [nodes]}
      nodes: {$ref: "#/$defs/count"}
      edges: {$ref: "#/$defs/count"}
      hyperedges: {$ref: "#/$defs/count"}
      megabytes: {type: number, exclusiveMinimum: 0}
      digest: {type: string, pattern: "^[0-9a-f]{64}$"}
      read:
        type: object
        additionalProperties: false
        properties:
          format: {type: string}
          member: {type: string}
          encoding: {type: string}
          delimiter: {type: string}
          header: {type: boolean}
          columns: {type: string}
          two_mode: {type: boolean}
          hypergraph: {type: boolean}
          comments: {type: string}
          id_attribute: {type: string}
          node_table: {type: [string, array], items: {type: string}}
          label: {type: string}
          weighted: {type: boolean}
          weight_column: {type: [string, integer]}
          min_weight: {type: number, minimum: 0}
          decimal: {enum: [".", ","]}
      truth:
        type: object
        additionalProperties: false
        properties:
          url: {type: string, pattern: "^https?://"}
          path: {$ref: "#/$defs/text"}
          format: {enum: [labels, communities]}
          column: {type: string}
  extra_methods:
    type: array
    items:
      type: [string, object]
      required: [name]
      properties: {name: {$ref: "#/$defs/text"}, label: {$ref: "#/$defs/text"}}
      additionalProperties: {$ref: "#/$defs/value"}
