// What `content.py` wrote, what the reader has chosen, and the questions that the rest asks of both.
// Nodes and groups are numbers. The groups of all steps are numbered in one run.

let data;
const state = {
  step: 0,
  view: null,
  /** "group", "share", or an attribute's number. */
  colour: "group",
  /** The key of the legend that alone is shown. */
  only: null,
  node: null,
  group: null,
  /** The instance that is picked out, and the disc under the pointer. */
  instance: null,
  hovered: null,
};
const NOUNS = {
  set: "cluster",
  seeded: "cluster",
  partition: "part",
  roles: "role",
  cover: "group",
};

async function load() {
  const text = atob(byId("content").textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  data = await new Response(unpacked).json();
  data.noun = NOUNS[data.kind];
  data.instance = data.link === "hyperedge" ? "hyperedge" : "instance";
  data.ids ??= runningSums(data.idSteps);
  data.groups.members = runningSums(data.groups.members);
  data.groups.starts = runningSums(data.groups.starts);
  data.rowOf = new Map(data.drawn.nodes.map((node, row) => [node, row]));
  data.steps.reduce((first, step) => (step.first = first) + step.count, 0);
  data.answer = data.steps.findIndex((step) => step.isAnswer);
  data.insideRows = new Map();
  data.inside?.nodes.forEach((node, row) => pushTo(data.insideRows, node, row));
}

function runningSums(differences) {
  const sums = new Int32Array(differences);
  for (let at = 1; at < sums.length; at++) sums[at] += sums[at - 1];
  return sums;
}

function* runs(values, sizes) {
  let at = 0;
  for (const size of sizes) yield values.slice(at, (at += size));
}

const currentStep = () => data.steps[state.step];
const groupAt = (place) => currentStep().first + place;
const placeOf = (group) => group - currentStep().first;
const stepGroups = () => range(currentStep().count, currentStep().first);
const isOverview = () => !state.view.nodes;
const isDivided = () => data.kind === "partition" || data.kind === "roles";
const idOf = (node) => String(data.ids[node]);
const fullName = (node) => data.names?.[node] ?? idOf(node);
const nodeName = (node, most = 60) => clipped(fullName(node), most);

function membersOf(group) {
  const start = data.groups.starts[group];
  return data.groups.members.subarray(start, start + data.groups.named[group]);
}

function groupName(group) {
  const seeds = data.groups.seeds[group];
  if (currentStep().count === 1 && !isDivided()) return `the ${data.noun}`;
  const name = `${data.noun} ${placeOf(group)}`;
  return seeds.length === 1 ? `${name} (${nodeName(seeds[0], 20)})` : name;
}

let memberships = { step: null };

/** A node's groups at the current step. */
function groupsOf(node) {
  if (memberships.step !== state.step) {
    const first = new Int32Array(data.ids.length).fill(-1);
    const further = new Map();
    for (const group of stepGroups()) {
      for (const member of membersOf(group)) {
        if (first[member] < 0) first[member] = group;
        else pushTo(further, member, group);
      }
    }
    memberships = { step: state.step, first, further };
  }
  const first = memberships.first[node];
  return first < 0 ? [] : [first, ...(memberships.further.get(node) ?? [])];
}

/** The group that the view is about, if there is one at this step. */
function viewGroup() {
  const { group, step } = state.view;
  return group != null && (step ?? state.step) === state.step ? groupAt(group) : null;
}

/** The group by which a node is judged: the chosen one if it is in that, and else its first. */
function homeOf(node) {
  const groups = groupsOf(node);
  return [state.group, viewGroup()].find((group) => groups.includes(group)) ?? groups[0] ?? null;
}

/** The exact whole and cut parts of a drawn member's degree. */
function splitOf(node, group) {
  const row = data.insideRows.get(node)?.find((row) => data.inside.groups[row] === group);
  return row == null ? null : { whole: data.inside.whole[row], cut: data.inside.cut[row] };
}

function shareOf(node, group) {
  const split = splitOf(node, group);
  const degree = split && Number(split.whole) + Number(split.cut);
  return degree ? Number(split.whole) / degree : null;
}

/** The listed instances in which a node counts. */
function instancesOf(node) {
  const found = [];
  for (const { shape, nodes, sizes, weights, names } of data.instances) {
    let end = 0;
    sizes.forEach((size, row) => {
      const start = end;
      end += size;
      for (let at = start; at < end; at++) {
        if (nodes[at] !== node) continue;
        const all = nodes.slice(start, end);
        const counted = shape?.anchors.length ? shape.anchors.map((place) => all[place]) : all;
        const instance = { shape, nodes: all, counted, weight: weights?.[row], name: names?.[row] };
        if (counted.includes(node)) found.push(instance);
      }
    });
  }
  return found;
}

/** For a node in no group, an instance is cut if any group has a part of it. */
function isCut(instance, group) {
  if (group == null) return instance.counted.some((node) => groupsOf(node).length);
  return !instance.counted.every((node) => groupsOf(node).includes(group));
}

const overview = () => data.views.find((view) => !view.nodes && view.step === state.step);
const wholeView = () => data.views.find((view) => view.nodes && view.group == null);

/** The view that opens a group. */
function viewOf(group) {
  const fits = (view) => view.group === placeOf(group) && (view.step ?? state.step) === state.step;
  return data.views.find(fits) ?? wholeView();
}

/** The view that best shows a node, if any draws it. */
function viewWith(node) {
  const views = [state.view, ...groupsOf(node).map(viewOf), ...data.views];
  return views.find((view) => view?.nodes?.includes(node));
}
