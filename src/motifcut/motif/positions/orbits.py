"""A motif's orbits: the sets of its nodes that its symmetries exchange. Their order and names."""

from functools import cache
from typing import NamedTuple

from motifcut.motif.catalogue import DIRECTED, GRAPHLETS
from motifcut.motif.census.shapes import shapes
from motifcut.motif.notation import parse_single
from motifcut.motif.pattern import Motif, copies_in


class Orbit(NamedTuple):
    motif: Motif
    #: Ascending.
    nodes: tuple[int, ...]

    @property
    def name(self) -> str:
        """Its first node, and that node's links within the motif."""
        node = self.nodes[0]
        out, into = (sum(arc[end] == node for arc in self.motif.arcs) for end in (0, 1))
        if not self.motif.directed:
            return f"node{node}_degree{out}"
        role = "source" if not into else "sink" if not out else f"out{out}_in{into}"
        return f"node{node}_{role}"

    @property
    def symmetries(self) -> int:
        """The motif's automorphisms that leave one of these nodes in place."""
        return len(self.motif.automorphisms) // len(self.nodes)


def orbits_of(motif: Motif) -> list[Orbit]:
    """Of the nodes that count, by their first node."""
    if motif.is_clique:
        return [Orbit(motif, motif.counted)]
    found = {frozenset(image[node] for image in motif.automorphisms) for node in motif.counted}
    return [Orbit(motif, nodes) for nodes in sorted(tuple(sorted(nodes)) for nodes in found)]


@cache
def census_orbits(size: int, directed: bool) -> list[Orbit]:
    """Undirected: those of all graphlets up to the size, in Pržulj's order, which is ORCA's.

    Directed: those of M1 to M13, or of the shapes of 4 nodes by ascending mfinder id.
    """
    if not directed:
        graphlets = (parse_single(name) for _, name, *_ in GRAPHLETS)
        small = (motif for motif in graphlets if motif.size <= size)
        return [orbit for motif in small for orbit in sorted(orbits_of(motif), key=_centrality)]
    names = [name for _, name, *_ in DIRECTED] if size == 3 else []
    named = [motif for motif in map(parse_single, names) if motif.size == size]
    return [orbit for motif in named or shapes(size, True).values() for orbit in orbits_of(motif)]


def census_names(size: int, directed: bool) -> list[str]:
    orbits = census_orbits(size, directed)
    if not directed:
        return [f"orbit{number}" for number in range(len(orbits))]
    return [f"{orbit.motif.name}_{orbit.name}" for orbit in orbits]


def _centrality(orbit: Orbit) -> tuple[int, int]:
    """Within a graphlet, orbits ascend by degree, and then by their neighbours' degrees."""
    arcs = orbit.motif.arcs
    near = [v for u, v in arcs if u == orbit.nodes[0]]
    return len(near), sum(u in near for u, _ in arcs)


def times_within(orbit: Orbit, host: Orbit) -> int:
    """A motif's copies on all nodes of a shape that put the orbit at one given node of `host`."""
    if orbit.motif.size != host.motif.size:
        return 0
    copies = copies_in(orbit.motif, host.motif.arcs)
    return sum(image.index(host.nodes[0]) in orbit.nodes for image in copies)
