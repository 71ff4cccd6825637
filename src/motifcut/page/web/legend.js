// Under the picture: what its colours and marks mean, and what it leaves out.

function showLegend() {
  const { keys, ramp } = picture.look;
  const entries = keys.map((key) => {
    const parts = [swatch(key.colour), span("line", clipped(key.text, 32))];
    if (!key.holds) return span("", ...parts);
    const onclick = () => update({ only: key === picture.only ? null : key.text, node: null });
    const ariaPressed = String(key === picture.only);
    return element("button", { ariaPressed, title: "Show only these", onclick }, ...parts);
  });
  if (ramp) {
    const shades = swatch(`linear-gradient(to right, ${data.colours.scale})`, "ramp");
    entries.unshift(span("", ramp[0], shades, ramp[1]));
  }
  for (const side of new Set(isOverview() ? [] : data.drawn.sides)) {
    const shape = side === data.drawn.sides[0] ? "" : "square";
    entries.push(span("", swatch(data.colours.other, shape), clipped(side, 32)));
  }
  if (picture.discs.some((disc) => disc.isHollow)) {
    entries.push(span("", swatch("", "hollow"), "outside"));
  }
  if (picture.discs.some((disc) => disc.isSeed)) entries.push(span("", swatch("", "seed"), "seed"));
  byId("legend").replaceChildren(...entries);
  const notes = isOverview() ? overviewNote() : viewNote();
  const left = data.clustersLeftOut;
  if (left) notes.push(`The page has no room for the last ${counted(left, "cluster")}.`);
  byId("note").textContent = notes.filter(Boolean).join(" ");
}

function overviewNote() {
  const { x, sizes, allLinks } = state.view;
  const { count, first } = currentStep();
  const held = data.groups.sizes.slice(first, first + x.length).reduce((sum, size) => sum + size);
  const which = data.kind === "seeded" || data.kind === "set" ? "first" : "largest";
  const share = isDivided() ? `, with ${percent(held, data.nodeCount - held)} of the nodes` : "";
  return [
    `Each disc is a ${data.noun}; click to open it.`,
    x.length < count && `Drawn: the ${x.length} ${which} of ${counted(count, data.noun)}${share}.`,
    allLinks &&
      `Lines stand for ${isDivided() ? `the ${data.link}s between them` : "shared nodes"}.`,
    sizes.length < allLinks &&
      `Each disc has its heaviest: ${number(sizes.length)} of ${counted(allLinks, "line")}.`,
  ];
}

function viewNote() {
  const { nodes, sizes, allLinks, weights } = state.view;
  const group = viewGroup();
  const members = nodes.filter((node) => groupsOf(node).includes(group)).length;
  const size = data.groups.sizes[group];
  const all = members < size ? `${number(members)} of the` : size > 1 ? "all" : "the";
  const others = counted(nodes.length - members, "other node");
  const drawn =
    group == null
      ? counted(nodes.length, "node")
      : `${all} ${counted(size, "member")} of ${groupName(group)}, and ${others}`;
  const left = data.nodeCount - nodes.length;
  const links = `${number(sizes.length)} of the ${counted(allLinks, data.link)} among them`;
  return [
    left && `Drawn: ${drawn}. Left out: ${counted(left, "node")}.`,
    sizes.length < allLinks && `Lines: ${links}, ${weights ? "the heaviest" : "at random"}.`,
    picture.shades.size === 1 && `Shaded: ${groupName([...picture.shades.keys()][0])}.`,
    picture.shades.size > 1 && `Each ${data.noun} has a shade.`,
    `A node's size follows its ${data.inside ? degreeName() : "degree"}.`,
    data.link === "arc" && sizes.length > MOST_ARROWS && "Zoom in to see the arrows.",
    data.link === "hyperedge" && "A star of lines is a hyperedge.",
  ];
}
