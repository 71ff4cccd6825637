// Paints the picture on the canvas.

const FONT = "system-ui, sans-serif";
/** More of one instance's nodes than this are not added to a view that lacks them. */
const MOST_GUESTS = 16;
/** More would hide the lines. There is room for more as the reader zooms in. */
const MOST_ARROWS = 1500;
const CORNERS = {
  square: [
    [-0.9, -0.9],
    [0.9, -0.9],
    [0.9, 0.9],
    [-0.9, 0.9],
  ],
  diamond: [
    [0, -1.25],
    [1.25, 0],
    [0, 1.25],
    [-1.25, 0],
  ],
  triangle: [
    [0, -1.35],
    [1.25, 0.8],
    [-1.25, 0.8],
  ],
};

/** A cleared context, as sharp as the screen. */
function contextOf(canvas) {
  const ratio = window.devicePixelRatio;
  canvas.width = canvas.clientWidth * ratio;
  canvas.height = canvas.clientHeight * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.lineJoin = "round";
  return pen;
}

function draw() {
  const pen = contextOf(byId("canvas"));
  // Nodes grow more slowly than the distances, so that zooming in makes room for their names.
  const growth = isOverview()
    ? camera.scale
    : camera.fitted * (camera.scale / camera.fitted) ** 0.4;
  for (const disc of picture.discs) {
    [disc.x, disc.y] = camera.toScreen(camera.world(state.view, disc.at));
    disc.radius = Math.max(disc.size * growth * (isOverview() ? 1 : 0.75), 2);
  }
  drawShades(pen);
  if (isOverview()) drawTies(pen);
  else drawLines(pen);
  const guests = guestsOf(state.instance);
  const discOf = (node) => picture.discOf.get(node) ?? guests.find((guest) => guest.node === node);
  for (const disc of picture.discs) if (disc.isFaint) drawDisc(pen, disc);
  if (picture.chosen && !isOverview()) drawInstances(pen, discOf);
  for (const disc of [...picture.discs, ...guests]) if (!disc.isFaint) drawDisc(pen, disc);
  const picked = state.instance?.nodes.map(discOf) ?? [];
  drawLabels(pen, [picture.chosen, state.hovered, ...picked, ...shadeNames()].filter(Boolean));
}

function traceLine(pen, from, to, head = 0) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [across, down] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const [x, y] = [to.x - across * to.radius, to.y - down * to.radius];
  pen.moveTo(from.x + across * from.radius, from.y + down * from.radius);
  pen.lineTo(x, y);
  if (!head) return;
  pen.moveTo(x - head * (across - 0.4 * down), y - head * (down + 0.4 * across));
  pen.lineTo(x, y);
  pen.lineTo(x - head * (across + 0.4 * down), y - head * (down - 0.4 * across));
}

function centreOf(discs) {
  const mean = (axis) => discs.reduce((sum, disc) => sum + disc[axis], 0) / discs.length;
  return { x: mean("x"), y: mean("y"), radius: 0 };
}

/** A hyperedge is a star of lines from a small square. */
function traceStar(pen, discs) {
  const centre = centreOf(discs);
  for (const disc of discs) traceLine(pen, centre, disc);
  if (discs.length > 2) pen.rect(centre.x - 1, centre.y - 1, 2, 2);
}

function drawShades(pen) {
  // The layout is about 10,000 units wide.
  const reach = Math.min((4500 * camera.scale) / Math.sqrt(picture.discs.length + 60), 30);
  for (const [group, discs] of picture.shades) {
    pen.beginPath();
    for (const { x, y, radius } of discs) {
      pen.moveTo(x + radius + reach, y);
      pen.arc(x, y, radius + reach, 0, 2 * Math.PI);
    }
    Object.assign(pen, { fillStyle: picture.look.ofGroup(group), globalAlpha: 0.16 });
    pen.fill();
  }
}

/** Pale colours are hard to match, so the larger of several shades are named at their top. */
function shadeNames() {
  if (picture.shades.size < 2 || picture.chosen) return [];
  const named = [...picture.shades].filter(([, discs]) => discs.length > 2);
  named.sort(([, a], [, b]) => b.length - a.length);
  return named.slice(0, data.colours.palette.length).map(([group, discs]) => {
    const { x, y } = [...discs].sort((a, b) => a.y - b.y)[Math.floor(discs.length / 20)];
    return { x, y, radius: 5, label: groupName(group) };
  });
}

/** It stands back from its target, where the arrows of a hub would merge. */
function fillArrow(pen, from, to, size) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [across, down] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const back = to.radius + Math.min(0.15 * length, 40);
  const [x, y] = [to.x - across * back, to.y - down * back];
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(x - size * (across - 0.38 * down), y - size * (down + 0.38 * across));
  pen.lineTo(x - size * (across + 0.38 * down), y - size * (down - 0.38 * across));
  pen.fill();
}

/** A line within a group has that group's colour. */
function drawLines(pen) {
  const crowding = picture.lines.length / (camera.scale / camera.fitted) ** 2;
  const alpha = Math.min(Math.max(13 / Math.sqrt(state.view.ends.length), 0.07), 0.55);
  const hasArrows = data.link === "arc" && crowding <= MOST_ARROWS;
  for (const { ends, strength } of picture.lines) {
    const shared = ends[0].groups.find((group) => ends.every((end) => end.groups.includes(group)));
    const isTinted = shared != null && state.colour === "group";
    const isFaint = picture.chosen || ends.some((end) => end.isFaint);
    pen.globalAlpha = alpha * (isFaint ? 0.25 : 1) * (strength == null ? 1 : 0.5 + strength);
    pen.strokeStyle = pen.fillStyle = isTinted ? picture.look.ofGroup(shared) : "#7b8594";
    pen.lineWidth = strength == null ? 1 : 0.7 + 3 * strength;
    pen.beginPath();
    if (data.link === "hyperedge") traceStar(pen, ends);
    else traceLine(pen, ends[0], ends[1]);
    pen.stroke();
    if (!hasArrows) continue;
    if (!isFaint) pen.globalAlpha = Math.min(pen.globalAlpha + 0.4, 1);
    fillArrow(pen, ends[0], ends[1], 5 + 1.6 * pen.lineWidth);
  }
}

/** The lines between groups. Two that run opposite ways lie side by side. */
function drawTies(pen) {
  const isDirected = data.link === "arc" && isDivided();
  const marked = state.hovered ?? picture.chosen;
  for (const {
    ends: [from, to],
    strength,
  } of picture.lines) {
    const isMarked = from === marked || to === marked;
    const angle = Math.atan2(to.y - from.y, to.x - from.x);
    const aside = isDirected ? 2 + 4 * strength : 0;
    const [x, y] = [-Math.sin(angle) * aside, Math.cos(angle) * aside];
    const moved = (end) => ({ x: end.x + x, y: end.y + y, radius: end.radius + aside });
    pen.strokeStyle = isMarked ? INK : "#7b8594";
    pen.globalAlpha = (marked && !isMarked ? 0.4 : 1) * (0.2 + 0.6 * strength);
    pen.lineWidth = 0.6 + 4.5 * strength;
    pen.beginPath();
    traceLine(pen, moved(from), moved(to), isDirected ? 7 + 8 * strength : 0);
    pen.stroke();
  }
}

/** Discs around the chosen node for an instance's nodes that the view lacks. */
function guestsOf(instance) {
  if (!instance || !picture.chosen || isOverview()) return [];
  const nodes = instance.nodes.filter((node) => !picture.discOf.has(node)).slice(0, MOST_GUESTS);
  return nodes.map((node, at) => {
    const angle = at * Math.min(0.9, (2 * Math.PI) / nodes.length) - 0.6;
    const [x, y] = [
      picture.chosen.x + 90 * Math.cos(angle),
      picture.chosen.y + 90 * Math.sin(angle),
    ];
    return { node, x, y, radius: 5, label: nodeName(node, 24), colours: [NONE], isGuest: true };
  });
}

/** Whole instances are solid and cut ones dashed. A line in both kinds is solid. */
function drawInstances(pen, discOf) {
  const instances = state.instance ? [state.instance] : [...picture.instances].reverse();
  const done = new Set();
  const cuts = instances.filter((instance) => instance.isCut).length;
  const shade = state.instance ? 0.2 : Math.min(0.1, 0.5 / instances.length);
  for (const { shape, nodes, isCut } of instances) {
    const discs = nodes.map(discOf);
    const shown = discs.filter(Boolean);
    pen.strokeStyle = pen.fillStyle = isCut ? CUT : INK;
    if (shade > 0.01) fillHull(pen, shown, shade);
    const alike = isCut ? cuts : instances.length - cuts;
    pen.globalAlpha = Math.min(Math.max(4 / Math.sqrt(alike), 0.15), 0.9);
    pen.lineWidth = state.instance ? 2.2 : 1.3;
    pen.setLineDash(isCut ? [5, 3] : []);
    pen.beginPath();
    if (!shape) traceStar(pen, shown);
    for (const [from, to] of shape?.links ?? []) {
      const [tail, head] = shape.isDirected || nodes[from] < nodes[to] ? [from, to] : [to, from];
      const key = nodes[tail] * data.ids.length + nodes[head];
      if (!discs[from] || !discs[to] || done.has(key)) continue;
      done.add(key);
      traceLine(pen, discs[from], discs[to], shape.isDirected ? 8 : 0);
    }
    pen.stroke();
  }
  pen.setLineDash([]);
}

/** The convex hull, by Andrew's two chains. */
function fillHull(pen, discs, alpha) {
  const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  const chain = (sorted) =>
    sorted.reduce((kept, disc) => {
      while (kept.length > 1 && turn(kept.at(-2), kept.at(-1), disc) <= 0) kept.pop();
      return [...kept, disc];
    }, []);
  const sorted = [...discs].sort((a, b) => a.x - b.x || a.y - b.y);
  pen.globalAlpha = alpha;
  pen.beginPath();
  for (const { x, y } of [...chain(sorted), ...chain(sorted.reverse())]) pen.lineTo(x, y);
  pen.fill();
}

function traceDisc(pen, { x, y, shape }, radius) {
  pen.beginPath();
  if (!shape) pen.arc(x, y, radius, 0, 2 * Math.PI);
  for (const [right, down] of CORNERS[shape] ?? [])
    pen.lineTo(x + right * radius, y + down * radius);
  pen.closePath();
}

/** A node in several groups is a pie of their colours, and a group one of its members'. */
function drawDisc(pen, disc) {
  const { x, y, radius, colours } = disc;
  pen.globalAlpha = disc.isFaint ? 0.2 : 1;
  pen.fillStyle = colours.length > 1 ? pen.createConicGradient(-Math.PI / 2, x, y) : colours[0];
  if (colours.length > 1) {
    const ends = runningSums(disc.amounts ?? colours.map(() => 1));
    colours.forEach((colour, at) => {
      pen.fillStyle.addColorStop((ends[at - 1] ?? 0) / ends.at(-1), colour);
      pen.fillStyle.addColorStop(ends[at] / ends.at(-1), colour);
    });
  }
  traceDisc(pen, disc, radius);
  pen.fill();
  pen.strokeStyle = colours[0] === NONE ? "#7b8594" : "#1c243066";
  pen.lineWidth = radius > 3 ? 1 : 0.6;
  pen.setLineDash(disc.isGuest ? [2, 2] : []);
  pen.stroke();
  pen.setLineDash([]);
  if (disc.isHollow) {
    pen.fillStyle = NONE;
    traceDisc(pen, disc, radius / 2);
    pen.fill();
  }
  if (disc.isSeed || disc === picture.chosen || disc === state.hovered) {
    pen.strokeStyle = disc.isSeed || disc === picture.chosen ? INK : "#7b8594";
    pen.lineWidth = disc === picture.chosen ? 3 : 2;
    traceDisc(pen, disc, radius + 3.5);
    pen.stroke();
  }
  if (disc.group != null && radius > 7) drawNumber(pen, disc);
}

function drawNumber(pen, { x, y, radius, colours, at }) {
  const colour = picture.look.pies ? NONE : colours[0];
  if (picture.look.pies) {
    pen.fillStyle = NONE;
    traceDisc(pen, { x, y }, Math.min(Math.max(radius * 0.5, 6.5), 14));
    pen.fill();
  }
  const [red, green] = [1, 3].map((start) => parseInt(colour.slice(start, start + 2), 16));
  pen.fillStyle = red + 3 * green > 500 ? INK : NONE;
  pen.font = `600 ${Math.min(Math.max(radius * (picture.look.pies ? 0.55 : 0.7), 9), 17)}px ${FONT}`;
  [pen.textAlign, pen.textBaseline] = ["center", "middle"];
  pen.fillText(at, x, y + 0.5);
}

/** The names of the `first` discs, and then of the largest, where they cover nothing. */
function drawLabels(pen, first) {
  const { width, height } = camera;
  const isSeen = ({ x, y, isFaint }) => !isFaint && x > 0 && x < width && y > 0 && y < height;
  const seen = picture.bySize.filter(isSeen);
  const obstacles = seen.map(({ x, y, radius: r }) => [x - r, y - r, x + r, y + r]);
  const taken = [];
  const meets = (a) => (b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  const most = first.length + (width * height) / (seen.length > 150 ? 16000 : 5000);
  Object.assign(pen, { globalAlpha: 1, textAlign: "left", textBaseline: "middle", lineWidth: 3 });
  Object.assign(pen, { strokeStyle: "#ffffffd9", fillStyle: INK });
  for (const disc of new Set([...first, ...seen.slice(0, 400)])) {
    if (taken.length >= most) break;
    if (!disc.label) continue;
    const isFirst = first.includes(disc) || disc.isSeed;
    pen.font = `${isFirst ? "600 13px" : "11.5px"} ${FONT}`;
    const [wide, gap] = [pen.measureText(disc.label).width, disc.radius + (isFirst ? 6 : 2)];
    const corners = [
      [gap, -7],
      [-gap - wide, -7],
      [-wide / 2, gap],
      [-wide / 2, -gap - 14],
    ];
    const boxes = corners
      .map(([x, y]) => [disc.x + x, disc.y + y, disc.x + x + wide, disc.y + y + 14])
      .filter((box) => box[0] > 0 && box[2] < width && box[1] > 0 && box[3] < height)
      .filter((box) => !taken.some(meets(box)));
    const isNeeded = isFirst || seen.indexOf(disc) < 5;
    const box = boxes.find((one) => !obstacles.some(meets(one))) ?? (isNeeded && boxes[0]);
    if (!box) continue;
    taken.push([box[0] - 4, box[1] - 1, box[2] + 4, box[3] + 1]);
    pen.strokeText(disc.label, box[0], box[1] + 7);
    pen.fillText(disc.label, box[0], box[1] + 7);
  }
}
