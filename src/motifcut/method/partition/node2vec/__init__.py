"""node2vec: skip-gram vectors of random walks on the edges, then k-means.

A walk steps back with odds 1/p, to a neighbour of its last node with odds 1, and further with odds
1/q. Grover and Leskovec, "node2vec: Scalable Feature Learning for Networks", KDD 2016.
"""

import zlib
from typing import Any

import numpy as np

from motifcut.method.partition.node2vec.walks import biased_walks
from motifcut.method.problem import Labelled, Problem
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current, forecast, reserve
from motifcut.runtime.errors import InputError
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import Span, even_spans, one_thread, parallel_map
from motifcut.solvers.spectral.embedding import k_means, label_the_rest

_LENGTH, _WALKS, _DIMENSIONS, _WINDOW = 80, 10, 128, 10
_FIRST_RATE, _LAST_RATE = 0.025, 0.0001
#: Training takes about this long for each node, and has one core however many there are.
_NODE_SECONDS = 0.006


def node2vec(
    problem: Problem, *, clusters: int, p: float = 1, q: float = 1, random_seed: int = 0
) -> Labelled:
    graph, model = problem.graph, _skip_gram(random_seed)
    nodes, random = np.flatnonzero(graph.degrees), np.random.default_rng(random_seed)
    reserve(
        4 * len(nodes) * (_WALKS * _LENGTH + 5 * _DIMENSIONS), f"node2vec on {len(nodes):,} nodes"
    )
    forecast(_NODE_SECONDS * len(nodes) * current().threads, "node2vec", "ncut is quicker")
    starts = np.concatenate([random.permutation(nodes) for _ in range(_WALKS)])
    _train(model, biased_walks(graph, starts, _LENGTH, p, q, random_seed), graph.node_count)
    points = model.wv[[str(node) for node in nodes.tolist()]]
    return Labelled(label_the_rest(graph, nodes, k_means(points, clusters, random_seed)))


def _skip_gram(random_seed: int) -> Any:
    try:
        with loading():
            from gensim.models import Word2Vec
    except ImportError as error:
        raise InputError("node2vec needs gensim: pip install gensim") from error
    # More workers, or Python's own salted hash, would change the result from run to run.
    return Word2Vec(
        vector_size=_DIMENSIONS,
        window=_WINDOW,
        sg=1,
        min_count=1,
        sample=0,
        workers=1,
        seed=random_seed,
        hashfxn=lambda word: zlib.crc32(word.encode()),
    )


def _train(model: Any, walks: Array, nodes: int) -> None:
    """One epoch, in pieces that leave gaps for time limits, at a rate that falls evenly."""
    words, visits = np.arange(nodes).astype(str).astype(object), np.zeros(nodes, np.int64)
    np.add.at(visits, walks, 1)
    seen = np.flatnonzero(visits)
    model.build_vocab_from_freq(dict(zip(words[seen], visits[seen].tolist(), strict=True)))

    def train(span: Span) -> None:
        piece = words[walks[span[0] : span[1]]].tolist()
        start, end = np.interp(span, (0, len(walks)), (_FIRST_RATE, _LAST_RATE)).tolist()
        model.train(piece, total_examples=len(piece), epochs=1, start_alpha=start, end_alpha=end)

    with one_thread():
        parallel_map(train, even_spans(len(walks), 1000), "training", most_threads=1)
