"""The spectral embedding of a graph with a clique added on each module. No clique is built."""

import warnings
from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import lobpcg

from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import check_time, notify, reserve
from motifcut.runtime.threads import one_thread
from motifcut.solvers.spectral.embedding import main_components

Product = Callable[[Array], Array]
_DENSE_NODES, _MOST_STEPS, _TOLERANCE = 200, 2000, 1e-6


def embed_with_cliques(
    edges: Weights, modules: Array, clusters: int, random_seed: int
) -> tuple[Array, Array]:
    """As `embed`, once all nodes with the same module number are joined by edges of weight 1.

    A module must lie within one component.
    """
    parts = main_components(edges, clusters)
    nodes = np.sort(np.concatenate(parts))
    reserve(160 * len(nodes) * clusters, f"{clusters:,} eigenvectors of {len(nodes):,} nodes")
    joined = _with_cliques(edges.among(nodes), modules[nodes])
    root = np.sqrt(np.where((degrees := joined(np.ones((len(nodes), 1)))) > 1e-12, degrees, 1))
    trivial = np.column_stack([np.isin(nodes, part) for part in parts]) * root
    trivial = trivial / np.linalg.norm(trivial, axis=0)

    def laplacian(block: Array) -> Array:
        check_time()  # The last term lifts the trivial eigenvalues above all others.
        return block - joined(block / root) / root + 3 * trivial @ (trivial.T @ block)

    with one_thread():
        rest = _lowest(laplacian, len(nodes), clusters - len(parts), random_seed)
    return nodes, np.hstack([trivial, rest])


def _with_cliques(edges: Weights, modules: Array) -> Product:
    count, modules = len(modules), np.unique(modules, return_inverse=True)[1]
    crossing = modules[row_of_each(edges.indptr)] != modules[edges.indices]
    between = Weights(edges.indptr, edges.indices, edges.data * crossing).to_scipy(np.float64)
    members = csr_array((np.ones(count), (modules, np.arange(count))))
    return lambda block: between @ block + (members @ block)[modules] - block


def _lowest(laplacian: Product, nodes: int, count: int, random_seed: int) -> Array:
    if not count:
        return np.empty((nodes, 0))
    if nodes <= max(_DENSE_NODES, 5 * count):
        return np.linalg.eigh(laplacian(np.eye(nodes)))[1][:, :count]
    start = np.random.default_rng(random_seed).standard_normal((nodes, count))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # the residual is checked below
        values, vectors = lobpcg(
            laplacian, start, tol=_TOLERANCE, maxiter=_MOST_STEPS, largest=False
        )
    residual = np.linalg.norm(laplacian(vectors) - vectors * values, axis=0).max()
    if residual > 100 * _TOLERANCE:
        notify(
            f"the eigensolver stopped at a residual of {residual:.1e}, short of convergence; "
            "the scores are exact, but a better answer may exist"
        )
    return vectors
