# Every graph of the five papers, and a few more. docs/workflow.md explains the keys.
# Sizes are of the undirected simple graph. With a digest (see `motifcut info`) the check is exact;
# without one the sizes are quoted, and must hold within 1%.
# The addresses of dogster and catster are inferred from their collection's naming.
datasets:
  karate:
    title: Karate club
    networkx: karate_club_graph
    credit: Zachary 1977
  les-miserables:
    title: Les Misérables
    networkx: les_miserables_graph
    credit: Knuth 1993
  com-amazon:
    url: https://snap.stanford.edu/data/bigdata/communities/com-amazon.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-amazon.top5000.cmty.txt.gz", format: communities}
    nodes: 334863
    edges: 925872
    credit: Yang and Leskovec 2012
  com-dblp:
    url: https://snap.stanford.edu/data/bigdata/communities/com-dblp.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-dblp.top5000.cmty.txt.gz", format: communities}
    nodes: 317080
    edges: 1049866
    digest: "9d3a81cc3cd02bb3c16aa56444b3c45f0544869d8e326079a61a8c1c2f01f0e9"
    credit: Yang and Leskovec 2012
  # The same graph with all its communities, for MAPPR's Table 1.
  com-dblp-all:
    url: https://snap.stanford.edu/data/bigdata/communities/com-dblp.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-dblp.all.cmty.txt.gz", format: communities}
    nodes: 317080
    edges: 1049866
    digest: "9d3a81cc3cd02bb3c16aa56444b3c45f0544869d8e326079a61a8c1c2f01f0e9"
    credit: Yang and Leskovec 2012
  com-youtube:
    url: https://snap.stanford.edu/data/bigdata/communities/com-youtube.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-youtube.top5000.cmty.txt.gz", format: communities}
    nodes: 1134890
    edges: 2987624
    credit: Yang and Leskovec 2012
  com-livejournal:
    url: https://snap.stanford.edu/data/bigdata/communities/com-lj.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-lj.top5000.cmty.txt.gz", format: communities}
    nodes: 3997962
    edges: 34681189
    credit: Yang and Leskovec 2012
  com-orkut:
    url: https://snap.stanford.edu/data/bigdata/communities/com-orkut.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-orkut.top5000.cmty.txt.gz", format: communities}
    nodes: 3072441
    edges: 117185083
    credit: Yang and Leskovec 2012
  com-friendster:
    url: https://snap.stanford.edu/data/bigdata/communities/com-friendster.ungraph.txt.gz
    truth: {url: "https://snap.stanford.edu/data/bigdata/communities/com-friendster.top5000.cmty.txt.gz", format: communities}
    nodes: 65608366
    edges: 1806067135
    credit: Yang and Leskovec 2012
  email-Eu-core:
    url: https://snap.stanford.edu/data/email-Eu-core.txt.gz
    truth: {url: "https://snap.stanford.edu/data/email-Eu-core-department-labels.txt.gz", format: labels}
    nodes: 1005
    edges: 16064
    digest: "f36da953fdbf85c0fc71235c2bb2754e6953757a2f60a51b32569142d6a91335"
    credit: Yin, Benson, Leskovec and Gleich 2017
  wiki-cats:
    url: https://snap.stanford.edu/data/wiki-topcats.txt.gz
    truth: {url: "https://snap.stanford.edu/data/wiki-topcats-categories.txt.gz", format: communities}
    nodes: 1791489
    edges: 25444207
    credit: Klymko, Gleich and Kolda 2014; Yin, Benson, Leskovec and Gleich 2017
  ca-CondMat:
    url: https://snap.stanford.edu/data/ca-CondMat.txt.gz
    nodes: 23133
    edges: 93439
    digest: "d1c4d729dc32c916eeab7d577e1aec5344050ddc28428549ae5e77773e7ef432"
    credit: Leskovec, Kleinberg and Faloutsos 2007
  ca-HepPh:
    url: https://snap.stanford.edu/data/ca-HepPh.txt.gz
    nodes: 12008
    edges: 118489
    digest: "771de28fd7bd118edc0a301f822e28ee2d2c2c44789880a94b4493de8ad1ae98"
    credit: Leskovec, Kleinberg and Faloutsos 2007
  email-Enron:
    url: https://snap.stanford.edu/data/email-Enron.txt.gz
    nodes: 36692
    edges: 183831
    digest: "28e2bfdf89a8567afe98e4291b60b34487636d07e04415382d6205ef5f4f449f"
    credit: Klimt and Yang 2004
  fb-Harvard1:
    url: https://archive.org/download/oxford-2005-facebook-matrix/facebook100.zip
    read: {member: Harvard1.mat}
    nodes: 15126
    edges: 824617
    digest: "55a901984fc78e013f7140c7d232bb14fd36fd3bdbb22839b863adabb70674c8"
    credit: Traud, Mucha and Porter 2012
  web-Google:
    url: https://snap.stanford.edu/data/web-Google.txt.gz
    nodes: 875713
    edges: 4322051
    credit: Leskovec, Lang, Dasgupta and Mahoney 2009
  ego-Facebook:
    url: https://snap.stanford.edu/data/facebook_combined.txt.gz
    nodes: 4039
    edges: 88234
    digest: "89d37ff2b566736ab9829d2edb13064858e9195ed70b19022f9f64705c4b2718"
    credit: McAuley and Leskovec 2012
  soc-Epinions1:
    url: https://snap.stanford.edu/data/soc-Epinions1.txt.gz
    nodes: 75879
    edges: 405740
    digest: "b688f89026ba77cbd9330657a3069fa5dbf1e104395344d24087efbfc04f8a6a"
    credit: Richardson, Agrawal and Domingos 2003
  gowalla:
    url: https://snap.stanford.edu/data/loc-gowalla_edges.txt.gz
    nodes: 196591
    edges: 950327
    digest: ced31d890c30d760fb41d5403291189377ead58d4a4d579721df5cba88909eb2
    credit: Cho, Myers and Leskovec 2011
  flixster:
    url: http://konect.cc/files/download.tsv.flixster.tar.bz2
    read: {member: "out.*"}
    nodes: 2523386
    edges: 7918801
    credit: KONECT (Kunegis 2013)
  digg:
    url: http://konect.cc/files/download.tsv.digg-friends.tar.bz2
    read: {member: "out.*"}
    nodes: 279630
    edges: 1548126
    credit: KONECT (Kunegis 2013)
  dogster:
    url: http://konect.cc/files/download.tsv.petster-friendships-dog.tar.bz2
    read: {member: "out.*"}
    nodes: 426820
    edges: 8543549
    credit: KONECT (Kunegis 2013)
  catster:
    url: http://konect.cc/files/download.tsv.petster-friendships-cat.tar.bz2
    read: {member: "out.*"}
    nodes: 149700
    edges: 5448197
    credit: KONECT (Kunegis 2013)
  soc-pokec:
    url: https://snap.stanford.edu/data/soc-pokec-relationships.txt.gz
    nodes: 1632803
    edges: 22301964
    credit: Takac and Zabovsky 2012
  amazon0312:
    url: https://snap.stanford.edu/data/amazon0312.txt.gz
    nodes: 400727
    edges: 2349869
    credit: Leskovec, Adamic and Huberman 2007
  amazon0505:
    url: https://snap.stanford.edu/data/amazon0505.txt.gz
    nodes: 410236
    edges: 2439437
    credit: Leskovec, Adamic and Huberman 2007
  amazon0601:
    url: https://snap.stanford.edu/data/amazon0601.txt.gz
    nodes: 403364
    edges: 2443311
    credit: Leskovec, Adamic and Huberman 2007
  citationCiteseer:
    url: https://sites.cc.gatech.edu/dimacs10/archive/data/coauthor/citationCiteseer.graph.bz2
    nodes: 268495
    edges: 1156647
    credit: DIMACS10 (Bader and others 2014)
  coAuthorsCiteseer:
    url: https://sites.cc.gatech.edu/dimacs10/archive/data/coauthor/coAuthorsCiteseer.graph.bz2
    nodes: 227320
    edges: 814134
    credit: DIMACS10 (Bader and others 2014)
  # These two have the edges and triangles that are printed for DIMACS10's, with other node numbers.
  del22:
    model: delaunay
    parameters: {nodes: 4194304, random_seed: 0}
    nodes: 4194304
    edges: 12582869
    digest: "44ad65bdded3b37e9361bf0a5e03665e59255c7335fe343bbb7151b17b56752e"
    credit: DIMACS10 (Bader and others 2014)
  del23:
    model: delaunay
    parameters: {nodes: 8388608, random_seed: 0}
    nodes: 8388608
    edges: 25165784
    digest: "691eb8fac50240565547cf9ddd378a75734b0b3dfa51fc98671ac141ad0e8c84"
    credit: DIMACS10 (Bader and others 2014)
  # DIMACS10's points are not known for these two, so ours are only of the same family.
  rgg22:
    title: rgg22 (stand-in)
    model: rgg
    parameters: {nodes: 4194304, random_seed: 0}
    nodes: 4194304
    edges: 30367833
    digest: "ed2301cdc40a1ca0b3e28a4ae233223c7d73cd4fa8eb6628e49b0dd0779e714d"
    credit: DIMACS10 (Bader and others 2014)
  rgg23:
    title: rgg23 (stand-in)
    model: rgg
    parameters: {nodes: 8388608, random_seed: 0}
    nodes: 8388608
    edges: 63508002
    digest: "9ccc12280f2a603c1d323e7de454a57544c69bc6121dd133173792a4791f8a72"
    credit: DIMACS10 (Bader and others 2014)
  in-2004:
    url: https://sites.cc.gatech.edu/dimacs10/archive/data/clustering/in-2004.graph.bz2
    nodes: 1382908
    edges: 13591473
    credit: DIMACS10 (Bader and others 2014)
  football:
    url: https://websites.umich.edu/~mejn/netdata/football.zip
    truth: {}
    read: {id_attribute: id}
    nodes: 115
    edges: 613
    digest: "3b04a79037ff5cc29af7267acd1d2dda3bb7ab6dfef37f02cec07fec9d014e11"
    credit: Girvan and Newman 2002
  polbooks:
    url: https://websites.umich.edu/~mejn/netdata/polbooks.zip
    truth: {}
    read: {id_attribute: id}
    nodes: 105
    edges: 441
    digest: "c66b50b449d3ae0ef0e4188b10d25f41d1143c90bbb4a623b7e5f9bd561c31a1"
    credit: V. Krebs
  polblogs:
    url: https://websites.umich.edu/~mejn/netdata/polblogs.zip
    truth: {}
    read: {id_attribute: id}
    nodes: 1490
    edges: 16715
    digest: "08db97bc7495a776ed0886e90c835eea8437010235309a91f744cba38b090ac3"
    credit: Adamic and Glance 2005
  cora:
    url: https://linqs-data.soe.ucsc.edu/public/lbc/cora.tgz
    truth: {}
    nodes: 2708
    edges: 5278
    digest: "addd633c78291bedd27f76ce88bbf6b128616e6b58f2baf364f0cee6599db95b"
    credit: McCallum and others 2000; Sen and others 2008
  citeseer:
    url: https://linqs-data.soe.ucsc.edu/public/lbc/citeseer.tgz
    truth: {}
    nodes: 3312
    edges: 4536
    digest: "d582e81e94f9a879e27e29c7a761d2102db12e78bf8516b69d7f2e2bb891c13c"
    credit: Giles and others 1998; Sen and others 2008
  pubmed:
    url: https://linqs-data.soe.ucsc.edu/public/Pubmed-Diabetes.tgz
    truth: {}
    nodes: 19717
    edges: 44324
    digest: "2ef0f13d0446a38271ac47ac9a0054774e7ecb8594b1b8d2d36d0a568ff2272b"
    credit: Namata and others 2012
  C-elegans-frontal:
    url: https://snap.stanford.edu/data/C-elegans-frontal.txt.gz
    nodes: 131
    edges: 687
    digest: "155c7d470d1ecedf9c3cfc8e2dff6ae3f1bfaa2439c4cc1e7ee6548711f13271"
    credit: Kaiser and Hilgetag 2006
  Florida-bay:
    url: https://snap.stanford.edu/data/Florida-bay.txt.gz
    truth: {url: "https://snap.stanford.edu/data/Florida-bay-meta.csv.gz", format: labels}
    nodes: 128
    edges: 2075
    digest: "b8be91d63bcd85a2e1b6dc963eb7a9cbe0cd38c8824f02b5a8e7a06cd9feb4d3"
    credit: Ulanowicz and others 1998
