"""Where each method was published. Our own methods have no entry."""

_PSMC = (
    'Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance '
    'Based Graph Clustering", KDD 2024.'
)
_SMGP = (
    'Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive '
    'Sampling Approach", ICDE 2021.'
)
_LOUVAIN = 'Blondel and others, "Fast unfolding of communities in large networks", 2008.'

PAPERS = {
    "psmc": _PSMC,
    "psmc-plus": _PSMC,
    "kcore": 'Seidman, "Network structure and minimum degree", 1983.',
    "densest": 'Boob and others, "Flowless: Extracting Densest Subgraphs Without Flow '
    'Computations", WWW 2020.',
    "hsc": 'Benson, Gleich and Leskovec, "Higher-order organization of complex networks", 2016.',
    "mappr": 'Yin, Benson, Leskovec and Gleich, "Local Higher-Order Graph Clustering", KDD 2017.',
    "lmchgp": 'Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning", '
    "2023.",
    "hosploc": 'Zhou and others, "A Local Algorithm for Structure-Preserving Graph Cut", KDD 2017.',
    "social": 'Chhabra, Faraj and Schulz, "Faster Local Motif Clustering via Maximum Flows", 2023.',
    "mogc": 'Liu, Lin, Chen and Cheng, "Multi-order Graph Clustering with Adaptive Node-level '
    'Weight Learning", 2024.',
    "smgp": _SMGP,
    "smgp-plus": _SMGP,
    "emgp": _SMGP,
    "fennel": 'Tsourakakis, Gkantsidis, Radunovic and Vojnovic, "Fennel: Streaming graph '
    'partitioning for massive scale graphs", WSDM 2014.',
    "louvain": _LOUVAIN,
    "motif-louvain": _LOUVAIN,
    "leiden": 'Traag, Waltman and van Eck, "From Louvain to Leiden", 2019.',
    "infomap": 'Rosvall and Bergstrom, "Maps of random walks on complex networks reveal community '
    'structure", 2008.',
    "spectral": 'Ng, Jordan and Weiss, "On spectral clustering", 2001.',
    "ncut": 'Shi and Malik, "Normalized cuts and image segmentation", 2000.',
    "nmf": 'Lee and Seung, "Learning the parts of objects by non-negative matrix factorization", '
    "1999.",
    "affinity": 'Frey and Dueck, "Clustering by passing messages between data points", 2007.',
    "node2vec": 'Grover and Leskovec, "node2vec: Scalable Feature Learning for Networks", 2016.',
    "edmot": 'Li, Huang, Wang and Lai, "EdMot: An Edge Enhancement Approach for Motif-aware '
    'Community Detection", KDD 2019.',
    "mwlp": 'Li and others, "Community Detection by Motif-Aware Label Propagation", 2020.',
    "mosc": 'Ge, Peng and Lu, "Mixed-order spectral clustering for complex networks", 2021.',
    "percolation": 'Palla, Derényi, Farkas and Vicsek, "Uncovering the overlapping community '
    'structure of complex networks in nature and society", 2005.',
    "tectonic": 'Tsourakakis, Pachocki and Mitzenmacher, "Scalable motif-aware graph clustering", '
    "WWW 2017.",
    "tw": 'Chen and Tsourakakis, "Parallel Motif-Based Community Detection", 2024.',
    "hm": 'Arenas, Fernández, Fortunato and Gómez, "Motif-based communities in complex networks", '
    "2008.",
}
