"""From what a user types to a motif, and from a motif to its usual name."""

import re
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import permutations

from motifcut.motif.catalogue import DIRECTED, ENTRIES, GRAPHLETS
from motifcut.motif.pattern import (
    COMBINATIONS,
    LARGEST_PATTERN,
    AnyMotif,
    Arc,
    Motif,
    MotifSum,
    arcs_of_id,
    both_ways,
    clique,
    is_connected,
    terms,
)
from motifcut.runtime.errors import InputError, require, suggestion

LARGEST_CLIQUE = 1000
_LARGEST_WEIGHT = 10**6
_FORMS = (
    "a name from `motifcut motifs`, cliqueK, an mfinder id such as mfinder3:38, or a connected "
    f"pattern of 2 to {LARGEST_PATTERN} nodes such as 0-1,1-2,2-0 or 0>1,1>2,0<>2"
)
_TERM = re.compile(
    r"(?:(?P<weight>\d{1,9}(?:\.\d{0,9})?|\.\d{1,9})\*)?(?P<base>.*?)"
    r"(?P<changes>(?:@[\d,]*|:(?:non-induced|edges|pairs|mean|product|geometric|min))*)"
)
_LINK = re.compile(r"([0-9]{1,9})(-|-?>|<-?>|<)([0-9]{1,9})")


def _key(name: str) -> str:
    return re.sub(r"[-_, ]", "", name).lower()


_NAMED = {_key(name): entry for entry in ENTRIES for name in entry[1:]}


def parse_motif(
    text: str,
    *,
    non_induced: bool = False,
    weights_on: str | None = None,
    combine: str | None = None,
    directed: bool = False,
) -> AnyMotif:
    """`directed` decides only whether an mfinder id with all arcs mutual is a directed motif."""
    require(isinstance(text, str), f"a motif is given as text, not as {text!r}: use {_FORMS}")
    require(
        weights_on in (None, "pairs", "edges"), f"weights go on pairs or edges, not {weights_on!r}"
    )
    changes = ":non-induced" * bool(non_induced) + (f":{weights_on}" if weights_on else "")
    require(
        combine in (None, *COMBINATIONS),
        f"weights combine by their {', '.join(COMBINATIONS)}; not {combine!r}",
    )
    changes += f":{combine}" if combine else ""
    parts = [_term(part + changes, directed) for part in "".join(text.split()).split("+")]
    if len(parts) == 1 and parts[0][0] == 1:
        return parts[0][1]
    names = (
        motif.name
        if weight == 1
        else f"{Decimal(weight.numerator) / weight.denominator:f}*{motif.name}"
        for weight, motif in parts
    )
    union = MotifSum("+".join(names), tuple(parts))
    require(
        all(0 < weight <= _LARGEST_WEIGHT for weight, _ in terms(union)),
        f"the weights in {text!r} must be above 0 and have at most six digits",
    )
    return union


def parse_single(text: str, **changes: bool) -> Motif:
    """For work that is defined on one pattern."""
    motif = parse_motif(text, weights_on=None, combine=None, **changes)
    if isinstance(motif, MotifSum):
        raise InputError(f"{text!r} is a union of motifs; this needs a single one")
    return motif


def _term(text: str, directed: bool) -> tuple[Fraction, Motif]:
    match = _TERM.fullmatch(text)
    assert match
    motif = _base(match["base"], directed)
    if "@" in match["changes"] and _LINK.match(match["base"]):
        highest = max(map(int, re.findall("[0-9]+", match["base"])))
        require(
            highest < motif.size, f"number the nodes of the anchored pattern {text!r} from 0 up"
        )
    for change in re.findall(r"[@:][^@:]*", match["changes"]):
        motif = _changed(motif, change)
    return Fraction(match["weight"] or 1), motif


def _changed(motif: Motif, change: str) -> Motif:
    """A change that makes no difference leaves the motif and its name as they are."""
    complete = len(motif.edges) == motif.size * (motif.size - 1) // 2
    if change == ":non-induced":
        changed = replace(motif, induced=complete and not motif.directed)
    elif change[1:] in COMBINATIONS:
        changed = replace(motif, combine=change[1:])
    elif change[0] == ":":
        changed = replace(motif, edges_only=change == ":edges" and not complete)
    else:
        anchors = tuple(sorted({int(node[:9]) for node in change[1:].split(",") if node}))
        require(
            len(anchors) >= 2 and anchors[-1] < motif.size <= LARGEST_PATTERN,
            f"anchors are two or more of the nodes 0 to {motif.size - 1} of a motif with at most "
            f"{LARGEST_PATTERN} nodes, as in wedge@1,2; not {change!r}",
        )
        changed = replace(motif, anchors=anchors if len(anchors) < motif.size else ())
    require(
        not (changed.anchors and changed.edges_only),
        f"{motif.name}{change}: anchored motifs are weighted on all pairs of anchors",
    )
    return motif if changed == motif else replace(changed, name=motif.name + change)


def _base(text: str, directed: bool) -> Motif:
    if sized := re.fullmatch(r"clique([0-9]{1,9})", _key(text)):
        require(
            2 <= int(sized[1]) <= LARGEST_CLIQUE,
            f"a clique has 2 to {LARGEST_CLIQUE} nodes, not {sized[1]}",
        )
        return clique(int(sized[1]))
    if numbered := re.fullmatch(r"mfinder([0-9]):([0-9]{1,12})", text.lower()):
        return from_mfinder_id(int(numbered[1]), int(numbered[2]), directed)
    if re.match(r"[0-9]+[-<>]+[0-9]", text) or re.search("[<>]", text):
        return _pattern(text)
    if _key(text) in _NAMED:
        definition, name, *_ = _NAMED[_key(text)]
        return replace(_term(definition, directed)[1], name=name)
    near = suggestion(text, (name for entry in ENTRIES for name in entry[1:]))
    raise InputError(f"unknown motif {text!r}{near}; use {_FORMS}")


def _pattern(text: str) -> Motif:
    links = []
    for part in text.split(","):
        link = _LINK.fullmatch(part)
        if link is None:
            raise InputError(f"cannot read {part!r} in the motif {text!r}; use {_FORMS}")
        links.append((int(link[1]), link[2].replace("-", ""), int(link[3])))
    directed = any(sign for _, sign, _ in links)
    require(
        not directed or all(sign for _, sign, _ in links),
        f"the motif {text!r} mixes edges and arcs; write a mutual pair as 0<>1",
    )
    number = {
        node: place for place, node in enumerate(sorted({n for u, _, v in links for n in (u, v)}))
    }
    arcs = {(number[u], number[v]) for u, sign, v in links if sign != "<"}
    arcs |= {(number[v], number[u]) for u, sign, v in links if sign != ">"}
    motif = _checked(Motif(text, len(number), frozenset(arcs), directed))
    return replace(motif, name=motif.pattern)


def _checked(motif: Motif) -> Motif:
    for holds, fault in (
        (2 <= motif.size <= LARGEST_PATTERN, f"has {motif.size} nodes"),
        (all(u != v for u, v in motif.arcs), "has a loop"),
        (motif.size > LARGEST_PATTERN or is_connected(motif.size, motif.arcs), "is not connected"),
    ):
        require(holds, f"the motif {motif.name!r} {fault}; use {_FORMS}")
    return motif


def from_mfinder_id(size: int, number: int, directed: bool) -> Motif:
    name, arcs = f"mfinder{size}:{number}", arcs_of_id(size, number)
    require(number < 2 ** (size * size), f"{name} is too large for {size} nodes; use {_FORMS}")
    return _checked(Motif(name, size, arcs, directed or arcs != both_ways(arcs)))


@cache
def _usual_names() -> dict[tuple[int, int, bool], str]:
    motifs = ((_pattern(text), name) for text, name, *_ in (*GRAPHLETS, *DIRECTED))
    return {(motif.size, motif.mfinder_id, motif.directed): name for motif, name in motifs}


def usual_name(motif: Motif) -> str:
    """The catalogue's name for the motif's shape, or else its pattern. Either can be parsed."""
    return _usual_names().get((motif.size, motif.mfinder_id, motif.directed), motif.pattern)


@cache
def _usual_arcs() -> dict[tuple[int, int, bool], frozenset[Arc]]:
    return {shape: _pattern(_NAMED[_key(name)][0]).arcs for shape, name in _usual_names().items()}


@cache
def _renumbered(motif: Motif) -> Motif:
    if motif.is_clique:
        return motif
    shape = motif.size, motif.mfinder_id, motif.directed
    arcs = _usual_arcs().get(shape) or arcs_of_id(*shape[:2])
    anchors = min(
        tuple(sorted(image[node] for node in motif.anchors))
        for image in permutations(range(motif.size))
        if all((image[u], image[v]) in arcs for u, v in motif.arcs)
    )
    return replace(motif, arcs=arcs, anchors=anchors)


def canonical(motif: AnyMotif) -> AnyMotif:
    """The same motif under the same name, numbered as every other spelling of it is."""
    if isinstance(motif, Motif):
        return replace(_renumbered(motif), name=motif.name)
    parts = ((weight, replace(_renumbered(term), name=term.name)) for weight, term in motif.terms)
    return replace(motif, terms=tuple(parts))
