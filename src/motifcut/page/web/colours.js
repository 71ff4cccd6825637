// The colours of the current view's discs, with the keys of its legend.
// A key has a text and a colour, and may say which nodes it `holds`.

const INK = "#1c2430";
const CUT = "#b84a00";
const NONE = "#ffffff";

/** Only a few colours stay apart for every reader, so each three of the palette share a shape. */
function shapeOf(colour) {
  if (data.drawn.sides || isOverview()) return ""; // there, shapes are sides, or discs have numbers
  const place = data.colours.palette.indexOf(colour);
  return ["", "diamond", "triangle", "square"][Math.floor(place / 3)] ?? "";
}

/** Only nodes have a share inside. */
const shownColour = () => (isOverview() && state.colour === "share" ? "group" : state.colour);

function colouring() {
  const byGroup = groupColouring();
  if (shownColour() === "group") return byGroup;
  const chosen = state.colour === "share" ? shareColouring() : attributeColouring();
  return { ofGroup: byGroup.ofGroup, ...chosen };
}

/** The first groups keep their colours in every view. Others borrow those that are free. */
function groupColouring() {
  const { palette, other } = data.colours;
  const counts = new Map();
  const present = state.view.nodes?.flatMap(groupsOf) ?? range(state.view.x.length, groupAt(0));
  for (const group of present) counts.set(group, (counts.get(group) ?? 0) + 1);
  const ranked = [...counts.keys()].sort((a, b) => counts.get(b) - counts.get(a) || a - b);
  const coloured = ranked.slice(0, palette.length).sort((a, b) => a - b);
  const free = palette.filter((_, place) => !coloured.includes(groupAt(place)));
  const colours = new Map(coloured.map((one) => [one, palette[placeOf(one)] ?? free.shift()]));
  const ofGroup = (group) => colours.get(group) ?? other;
  if (isOverview()) return { ofGroup, keys: [] };

  const keys = coloured.map((group) => ({
    text: groupName(group),
    colour: ofGroup(group),
    group,
    holds: (node) => groupsOf(node).includes(group),
  }));
  if (ranked.length > coloured.length) {
    const text = counted(ranked.length - coloured.length, `other ${data.noun}`);
    keys.push({
      text,
      colour: other,
      holds: (node) => groupsOf(node).some((g) => !colours.has(g)),
    });
  }
  const isOutside = (node) => !groupsOf(node).length;
  if (state.view.nodes.some(isOutside)) {
    keys.push({ text: "outside", colour: NONE, holds: isOutside });
  }
  return {
    ofGroup,
    keys,
    ofNode: (node) => (isOutside(node) ? [NONE] : groupsOf(node).map(ofGroup)),
  };
}

function shareColouring() {
  const { scale } = data.colours;
  const share = (node) => shareOf(node, homeOf(node));
  const lacks = (node) => share(node) == null;
  const text = `${isDivided() ? "" : "outside, or "}in no ${data.instance}`;
  return {
    ofNode: (node) => [lacks(node) ? NONE : scale[Math.round(share(node) * (scale.length - 1))]],
    keys: state.view.nodes.some(lacks) ? [{ text, colour: NONE, holds: lacks }] : [],
    ramp: ["0%", "100% inside"],
  };
}

function attributeColouring() {
  const { colours, keys, limits, pies } = data.attributes[state.colour];
  const ramp = limits?.map((limit) => number(limit, 4));
  if (isOverview()) {
    const own = pies[state.step];
    const present = keys.filter(([, colour]) => own.some((pie) => colour in pie));
    const ofGroup = () => data.colours.other; // its own colour would be taken for a value's
    return { pies: own, keys: present.map(([text, colour]) => ({ text, colour })), ramp, ofGroup };
  }
  const colourOf = (node) => colours[data.rowOf.get(node)];
  const all = keys.map(([text, colour]) => ({
    text,
    colour,
    holds: (n) => colourOf(n) === colour,
  }));
  return {
    ofNode: (node) => [colourOf(node)],
    keys: all.filter((key) => state.view.nodes.some(key.holds)),
    ramp,
  };
}
