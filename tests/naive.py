"""Slow versions written from the definitions. An instance is a tuple of nodes."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx


def cliques(network, size):
    return [tuple(one) for one in nx.enumerate_all_cliques(network) if len(one) == size]


def degrees(instances):
    return Counter(node for instance in instances for node in instance)


def weights(instances):
    return Counter(pair for instance in instances for pair in combinations(sorted(instance), 2))


def cut(instances, inside):
    inside = set(inside)
    return sum(0 < len(inside.intersection(one)) < len(one) for one in instances)


def volume(instances, inside):
    inside = set(inside)
    return sum(len(inside.intersection(one)) for one in instances)


def conductance(instances, inside):
    own = volume(instances, inside)
    smaller = min(own, sum(map(len, instances)) - own)
    return Fraction(cut(instances, inside), smaller) if smaller else None


def components(instances):
    return list(nx.connected_components(nx.Graph(list(weights(instances)))))


def largest_component(instances):
    nodes = max(
        components(instances), key=lambda one: (len(one), volume(instances, one), -min(one))
    )
    return [instance for instance in instances if instance[0] in nodes]


def resident(instances, inside, node):
    own = [instance for instance in instances if node in instance]
    whole = sum(inside.issuperset(instance) for instance in own)
    alone = sum(len(inside.intersection(instance)) == 1 for instance in own)
    return Fraction(len(own) + whole - alone, len(own))


def peeling_order(instances):
    inside, order = set(degrees(instances)), []
    while inside:
        order.append(min(inside, key=lambda node: (resident(instances, inside, node), node)))
        inside.remove(order[-1])
    return order


def optimum(instances):
    nodes = sorted(degrees(instances))
    sets = (one for size in range(1, len(nodes) // 2 + 1) for one in combinations(nodes, size))
    return min(conductance(instances, one) for one in sets)


def placings(network, motif):
    """Each way to put a `Motif`'s nodes on the network's, grown a node at a time."""
    linked = network if motif.directed else network.to_undirected()
    after = {node: set(linked[node]) for node in linked}
    before = {node: {other for other in linked if node in after[other]} for node in linked}

    def grown(image):
        new = len(image)
        if new == motif.size:
            yield image
            return
        free = set(network) - set(image)
        for old, node in enumerate(image):
            for arc, ends in (((old, new), after[node]), ((new, old), before[node])):
                if arc in motif.arcs:
                    free &= ends
                elif motif.induced:
                    free -= ends
        for node in filter(free.__contains__, network):
            yield from grown((*image, node))

    return grown(())


def copies(network, motif):
    """Each distinct placing of a `Motif`'s arcs and anchors: its arcs, and its counted nodes."""
    found = {}
    for image in placings(network, motif):
        arcs = frozenset((image[u], image[v]) for u, v in motif.arcs)
        found[arcs, tuple(sorted(image[node] for node in motif.counted))] = None
    return list(found)


def instances(network, motif):
    """Each copy's counted nodes, and its edges."""
    found = copies(network, motif)
    return [(nodes, {(min(arc), max(arc)) for arc in arcs}) for arcs, nodes in found]
