// Finding a node by its name or id, whatever the case and the accents.

const MOST_MATCHES = 8;
const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
let foldedNames;

/** Exact matches come first, then those at the start; and among equals, the drawn nodes. */
function matchesOf(query) {
  foldedNames ??= range(data.ids.length).map((node) => folded(fullName(node)));
  const [wanted, ranks] = [folded(query), range(6).map(() => [])];
  foldedNames.forEach((name, node) => {
    const isExact = name === wanted || idOf(node) === query;
    const at = name.indexOf(wanted);
    if (isExact || at >= 0) ranks[(isExact ? 0 : at ? 4 : 2) + !data.rowOf.has(node)].push(node);
  });
  return ranks.flat();
}

function setUpSearch() {
  const [field, list] = [byId("search"), byId("matches")];
  let [matches, active] = [[], 0];

  function open(isOpen) {
    list.hidden = !isOpen;
    field.ariaExpanded = String(isOpen);
  }
  function choose(node) {
    open(false);
    openNode(node);
    byId("canvas").focus({ preventScroll: true });
  }
  function option(node, at) {
    const groups = groupsOf(node);
    const where = groups.length ? clipped(groupName(groups[0]), 16) : "outside";
    const properties = { id: `match-${at}`, role: "option", ariaSelected: String(at === active) };
    const remark = span("soft", where + (data.rowOf.has(node) ? "" : ", not drawn"));
    const onclick = () => choose(node);
    return element("li", { ...properties, onclick }, span("line", nodeName(node)), remark);
  }
  function show() {
    const rows = matches.slice(0, MOST_MATCHES).map(option);
    const named = `${number(data.ids.length)} of ${counted(data.nodeCount, "node")}`;
    const none =
      data.ids.length < data.nodeCount ? `No match. The page names ${named}.` : "No match.";
    const rest = matches.length - rows.length;
    if (rest || !rows.length)
      rows.push(element("li", {}, paragraph(rest ? `${number(rest)} more` : none)));
    list.replaceChildren(...rows);
    field.setAttribute("aria-activedescendant", matches.length ? `match-${active}` : "");
    open(field.value.trim() !== "");
  }

  field.oninput = () => {
    [matches, active] = [field.value.trim() ? matchesOf(field.value.trim()) : [], 0];
    show();
  };
  field.onfocus = () => field.select();
  field.onblur = () => open(false);
  list.onmousedown = (event) => event.preventDefault(); // or the list would close before the click
  field.onkeydown = (event) => {
    const count = Math.min(matches.length, MOST_MATCHES);
    const move = { ArrowDown: 1, ArrowUp: count - 1 }[event.key];
    if (event.key === "Escape") byId("canvas").focus();
    else if (count && event.key === "Enter") choose(matches[active]);
    else if (count && move != null) {
      active = (active + move) % count;
      show();
    } else return;
    event.preventDefault();
  };
}
