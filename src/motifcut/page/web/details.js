// What is said of a node or a group: in the panel, and in the tip under the pointer.

const FIRST_ROWS = 40;
const degreeName = () => (data.link === "hyperedge" ? "degree" : "motif degree");
const paragraph = (text) => element("p", { className: "soft" }, text);

function nodeFacts(node, most) {
  const row = data.rowOf.get(node);
  const groups = groupsOf(node);
  const split = splitOf(node, homeOf(node));
  const [degree, count] = [data.drawn.degrees?.[row], data.drawn.counts?.[row]];
  const places = clipped(groups.map(placeOf).join(", "), 60);
  const attributes = data.attributes.filter(({ name }) => name !== data.label);
  return [
    idOf(node) !== fullName(node) && ["id", clipped(idOf(node), most)],
    [data.noun, !groups.length ? "outside" : currentStep().count > 1 ? places : "inside"],
    [degreeName(), number(degree)],
    count !== degree && [`${data.instance}s`, number(count)],
    split && Number(degree) > 0 && ["share inside", percent(split.whole, split.cut)],
    ...attributes.map(({ name, values }) => [
      clipped(name, 30),
      values[row] && clipped(values[row], most),
    ]),
  ].filter(Boolean);
}

function groupFacts(group) {
  const { sizes, conductances, cuts, volumes, seeds, classes } = data.groups;
  const named = seeds[group].slice(0, 20).map((seed) => nodeName(seed, 30));
  return [
    named.length > 0 && [named.length > 1 ? "seeds" : "seed", clipped(named.join(", "), 80)],
    ["nodes", number(sizes[group])],
    data.inside && ["conductance", number(conductances[group], 4) ?? "none"],
    ["cut", number(cuts[group])],
    ["volume", number(volumes[group])],
    ["matched class", classes[group] && clipped(classes[group], 60)],
  ];
}

function showTip(disc) {
  const tip = byId("tip");
  tip.hidden = !disc;
  if (!disc) return;
  const [title, facts] = isOverview()
    ? [capitalised(groupName(disc.group)), groupFacts(disc.group)]
    : [nodeName(disc.node, 80), nodeFacts(disc.node, 50).slice(0, 12)];
  tip.replaceChildren(element("h2", {}, title), factList(facts));
  const beside = (at, size, room) => Math.max(at + 16 + size > room ? at - 16 - size : at + 16, 0);
  tip.style.left = `${beside(disc.x, tip.offsetWidth, camera.width)}px`;
  tip.style.top = `${beside(disc.y, tip.offsetHeight, camera.height)}px`;
}

function showDetails() {
  const group = state.group ?? viewGroup() ?? (currentStep().count === 1 ? groupAt(0) : null);
  const parts =
    state.node != null ? aboutNode(state.node) : group != null ? aboutGroup(group) : aboutAll();
  if (state.node == null) {
    if (currentStep().isAnswer && (group == null || currentStep().count === 1)) {
      const facts = data.facts.map(([name, value]) => [
        name.replaceAll("_", " "),
        number(value, 4),
      ]);
      parts.splice(group == null ? 1 : 2, 0, facts.length && factList(facts));
    }
    parts.push(...data.notices.map((notice) => paragraph(`Note: ${clipped(notice, 400)}.`)));
  }
  byId("details").replaceChildren(...parts.filter(Boolean));
}

function heading(text, colour, canClose) {
  const close = canClose && element("button", { onclick: goBack }, "Back");
  return element("h2", {}, close, colour && swatch(colour), text);
}

/** A button for each of the first items, and one that adds more. */
function rowList(items, rowOf) {
  const list = element("div", { className: "rows" });
  const more = element("button", {
    className: "link",
    onclick: () => extend(5 * FIRST_ROWS).focus(),
  });
  function extend(count) {
    more.remove();
    const rows = items.slice(list.children.length, list.children.length + count).map(rowOf);
    list.append(...rows);
    more.textContent = `${number(items.length - list.children.length)} more…`;
    if (list.children.length < items.length) list.append(more);
    return rows[0];
  }
  extend(FIRST_ROWS);
  return list;
}

function groupRow(group, onclick, ...figures) {
  const name = span("line", groupName(group));
  return element("button", { onclick }, swatch(picture.look.ofGroup(group)), name, ...figures);
}

function aboutAll() {
  const { sizes, conductances } = data.groups;
  const short = (value) => (value > 0 && value < 0.001 ? "<.001" : (value?.toFixed(3) ?? "–"));
  return [
    heading(counted(currentStep().count, data.noun)),
    element("h3", {}, data.inside ? "Size and conductance" : "Size"),
    rowList(stepGroups(), (group) =>
      groupRow(
        group,
        () => openGroup(group),
        span("soft", counted(sizes[group], "node")),
        data.inside && span("figure", short(conductances[group])),
      ),
    ),
  ];
}

function aboutGroup(group) {
  const isDrawn = (node) => (viewGroup() === group ? picture.discOf : data.rowOf).has(node);
  const drawn = [...membersOf(group).filter(isDrawn)];
  const share = (node) => shareOf(node, group) ?? 2;
  drawn.sort((a, b) => share(a) - share(b));
  const size = data.groups.sizes[group];
  const members = drawn.length < size ? counted(drawn.length, "drawn member") : "Members";
  return [
    heading(capitalised(groupName(group)), picture.look.ofGroup(group), currentStep().count > 1),
    factList(groupFacts(group)),
    !viewOf(group) && paragraph(`This ${data.noun} has no picture of its own.`),
    data.inside
      ? drawn.length && paragraph(`Click a node to see its ${data.instance}s, and which are cut.`)
      : paragraph("The result has no motif scores, so no instances are shown."),
    drawn.length && element("h3", {}, members + (data.inside ? ", by share inside" : "")),
    rowList(drawn, (node) => {
      const { whole, cut } = splitOf(node, group) ?? {};
      const figure = span("soft", share(node) <= 1 ? percent(whole, cut) : "");
      const onclick = () => openNode(node, group);
      return element("button", { onclick }, span("line", nodeName(node)), figure);
    }),
  ];
}

function aboutNode(node) {
  const [home, groups] = [homeOf(node), groupsOf(node)];
  const parts = [
    heading(nodeName(node, 200), home == null ? NONE : picture.look.ofGroup(home), true),
    factList(nodeFacts(node, 200)),
  ];
  if (!data.rowOf.has(node)) {
    return [...parts, paragraph("This node is not drawn, so the page has no more on it.")];
  }
  if (groups.length > 1 && data.inside) {
    parts.push(
      element("h3", {}, `Its share inside each ${data.noun}`),
      rowList(groups, (group) => {
        const { whole, cut } = splitOf(node, group);
        const figure = span("soft", shareOf(node, group) == null ? "" : percent(whole, cut));
        const row = groupRow(group, () => update({ group }), figure);
        return Object.assign(row, { ariaPressed: String(group === home) });
      }),
    );
  }
  return data.inside ? [...parts, ...aboutInstances(node, home)] : parts;
}

function aboutInstances(node, home) {
  const { instances } = picture;
  const count = data.drawn.counts[data.rowOf.get(node)];
  if (!Number(count)) return [paragraph(`It is in no ${data.instance}.`)];
  const split = splitOf(node, home);
  const bar = element("div", { className: "bar" }, element("div"));
  bar.firstChild.style.width = `${100 * shareOf(node, home)}%`;
  const unit =
    data.drawn.degrees[data.rowOf.get(node)] === count && !data.isWeighted ? "" : "weight ";
  const cut = instances.filter((instance) => instance.isCut).length;
  const listed =
    instances.length === count
      ? `All are listed; ${number(cut)} ${cut === 1 ? "is" : "are"} cut.`
      : `A sample of ${number(instances.length)} is listed, ${number(cut)} of them cut. ` +
        "It is not in proportion, but the totals are exact.";
  return [
    element("h3", {}, counted(count, data.instance)),
    split && bar,
    split &&
      factList([
        [`${unit}inside ${groupName(home)}`, number(split.whole)],
        [`${unit}cut`, number(split.cut)],
      ]),
    paragraph(
      listed +
        (instances.some((one) => one.isAway) ? " Point at one to see its undrawn nodes." : ""),
    ),
    rowList(instances, instanceRow),
  ];
}

function instanceRow(instance) {
  const others = instance.nodes.filter((node) => node !== state.node);
  const names = others
    .slice(0, 12)
    .map((node) => nodeName(node, 24))
    .join(", ");
  const title = instance.name ?? (data.instances.length > 1 ? instance.shape.name : null);
  const text = (title ? `${clipped(title, 24)}: ` : "") + names + (others.length > 12 ? ", …" : "");
  const pick = (instance) => () => {
    state.instance = instance;
    redraw();
  };
  const handlers = { onfocus: pick(instance), onclick: pick(instance), onblur: pick(null) };
  return element(
    "button",
    {
      ...handlers,
      onmouseenter: pick(instance),
      onmouseleave: pick(null),
      className: "instance",
      title: text,
    },
    span(instance.isCut ? "stroke cut" : "stroke"),
    span("line", text),
    instance.weight != null && span("soft", number(instance.weight, 4)),
    span(instance.isCut ? "cut" : "soft", instance.isCut ? "cut" : "whole"),
  );
}
