# What the workflow's steps need, for `--sdm conda`. Snakemake copies this file alone, so it repeats
# the pins of requirements.txt; a test keeps the two in step. motifcut itself is run by its path.
name: motifcut
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - jsonschema==4.26.0
      - matplotlib==3.11.2
      - networkx==3.6.1
      - numba==0.68.1
      - numpy==2.4.6
      - pandas==3.1.2
      - psutil==7.2.2
      - pyarrow==27.0.0
      - PyYAML==6.0.5
      - requests==2.34.2
      - scipy==1.17.1
      - threadpoolctl==3.8.0
      - kahip==3.25; (sys_platform == 'linux' and platform_machine == 'x86_64') or (sys_platform == 'darwin' and platform_machine == 'arm64')
      - mtkahypar==1.7.post1
      - scikit-learn==1.9.1
      - gensim==4.4.0; python_version < '3.14'
      - scikit-network==0.33.5
      - igraph==1.0.0
      - defusedxml==0.7.1
      - Jinja2==3.1.6
      - openpyxl==3.1.5
      - pillow==13.0.0
