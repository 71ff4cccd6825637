// The shown members as CSV: those of the chosen group or key of the legend, and else of all groups.

function shownGroups() {
  const group = picture.only?.group ?? (state.node == null ? state.group : null) ?? viewGroup();
  return group == null ? stepGroups() : [group];
}

function shownMembers(group) {
  const members = membersOf(group);
  const { only } = picture;
  if (!only || only.group != null) return members;
  return members.filter((node) => picture.discOf.has(node) && only.holds(node));
}

function showSaveButton() {
  const total = (count) => shownGroups().reduce((sum, group) => sum + count(group), 0);
  const rows = total((group) =>
    picture.only ? shownMembers(group).length : data.groups.named[group],
  );
  const all = total((group) => data.groups.sizes[group]);
  byId("save").textContent =
    `Save ${rows < all ? `${number(rows)} of ` : ""}${counted(all, "member")} as CSV`;
}

/** As in motifcut's other tables, a no-break space keeps text from being read as a formula. */
function cell(value) {
  if (value == null) return "";
  const text = String(value);
  if (/^-?\d+(\.\d+)?(e[-+]?\d+)?$/.test(text)) return text;
  return `"${/^\s*[-=+@]/.test(text) ? "\u00a0" : ""}${text.replaceAll('"', '""')}"`;
}

function tableText() {
  const columns = new Map([
    ["node", (node) => idOf(node)],
    ["cluster", (_, group) => placeOf(group)],
  ]);
  if (data.label) columns.set("name", (node) => fullName(node));
  if (data.inside) {
    columns.set("motif_degree", (node) => data.drawn.degrees[data.rowOf.get(node)]);
    columns.set(
      "share_inside",
      (node, group) => splitOf(node, group) && +(shareOf(node, group) ?? 0).toFixed(9),
    );
  }
  for (const { name, values } of data.attributes.filter(({ name }) => name !== data.label)) {
    let title = name;
    while (columns.has(title)) title = `input_${title}`;
    columns.set(title, (node) => values[data.rowOf.get(node)]);
  }
  const lines = [[...columns.keys()].map((title) => (/^\w+$/.test(title) ? title : cell(title)))];
  const readers = [...columns.values()];
  for (const group of shownGroups()) {
    for (const node of shownMembers(group))
      lines.push(readers.map((read) => cell(read(node, group))));
  }
  return `${lines.join("\n")}\n`;
}

function saveTable() {
  const href = URL.createObjectURL(new Blob([tableText()], { type: "text/csv" }));
  element("a", { href, download: "members.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
