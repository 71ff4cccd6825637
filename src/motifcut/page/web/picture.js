// What there is to draw for the reader's current choices: discs, lines, and a node's instances.

let picture;

function makePicture() {
  const { view } = state;
  const look = colouring();
  const only = look.keys.find((key) => key.text === state.only);
  const discs = isOverview() ? groupDiscs(look) : nodeDiscs(look, only);
  const heaviest = (view.weights ?? []).reduce((most, one) => Math.max(most, one), 0);
  const lines = [...runs(view.ends, view.sizes)].map((ends, row) => ({
    ends: ends.map((at) => discs[at]),
    strength: view.weights ? Math.sqrt(view.weights[row] / heaviest) : null,
  }));
  const discOf = new Map(discs.map((disc) => [disc.node, disc]));
  const home = state.node == null ? null : homeOf(state.node);
  const instances = state.node == null ? [] : instancesOf(state.node);
  for (const instance of instances) {
    instance.isCut = isCut(instance, home);
    instance.isAway = instance.nodes.some((node) => !discOf.has(node));
  }
  instances.sort(
    (a, b) => b.isCut - a.isCut || (b.weight ?? 1) - (a.weight ?? 1) || a.isAway - b.isAway,
  );
  const chosen = isOverview()
    ? discs.find((disc) => disc.group === state.group)
    : discOf.get(state.node);
  if (chosen && !isOverview()) {
    const partners = new Set(instances.flatMap((instance) => instance.nodes)).add(state.node);
    for (const disc of discs) disc.isFaint = !partners.has(disc.node);
  }
  const bySize = [...discs].sort((a, b) => !!b.isSeed - !!a.isSeed || b.size - a.size);
  return { look, only, discs, bySize, lines, discOf, chosen, instances, shades: groupShades(discs) };
}

/** In the view of one group, the others do not count. */
const shownGroupsOf = (node) => groupsOf(node).filter((group) => (viewGroup() ?? group) === group);

/** When the colours tell of something else, each group's discs stand on a shade. */
function groupShades(discs) {
  const shades = new Map();
  if (isOverview() || state.colour === "group") return shades;
  for (const disc of discs) for (const group of shownGroupsOf(disc.node)) pushTo(shades, group, disc);
  return shades;
}

function groupDiscs(look) {
  return state.view.radii.map((size, at) => {
    const group = groupAt(at);
    const [seed] = data.groups.seeds[group];
    const matched = data.groups.classes[group];
    const label = seed != null ? nodeName(seed, 24) : matched && clipped(matched, 24);
    const pie = look.pies?.[at] ?? { [look.ofGroup(group)]: 1 };
    return { at, size, group, label, colours: Object.keys(pie), amounts: Object.values(pie) };
  });
}

function nodeDiscs(look, only) {
  const seeds = new Set(stepGroups().flatMap((group) => data.groups.seeds[group]));
  const { sides } = data.drawn;
  function shape(node) {
    if (sides) return sides[data.rowOf.get(node)] === sides[0] ? "" : "square";
    const colours = look.ofNode(node);
    return colours.length > 1 ? "" : shapeOf(colours[0]);
  }
  const group = state.node == null && state.group !== viewGroup() ? state.group : null;
  return state.view.nodes.map((node, at) => ({
    at,
    node,
    size: state.view.radii[at],
    label: nodeName(node, 24),
    colours: look.ofNode(node),
    groups: groupsOf(node),
    isSeed: seeds.has(node),
    isHollow: !shownGroupsOf(node).length && !["group", "share"].includes(state.colour),
    shape: shape(node),
    isFaint: only ? !only.holds(node) : group != null && !groupsOf(node).includes(group),
  }));
}

/** The nearest disc to a point of the screen, if its rim is within `slack`. */
function discAt(x, y, slack) {
  const gap = (disc) => Math.hypot(disc.x - x, disc.y - y) - disc.radius;
  const nearest = picture.discs.reduce((best, disc) => (gap(disc) < gap(best) ? disc : best));
  return gap(nearest) <= slack ? nearest : null;
}
