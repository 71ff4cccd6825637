// What the reader can do, and the start.

/** Up to so many clusters, a large graph opens on the first and not on their overview. */
const FEW_CLUSTERS = 12;
let frame = null;

function redraw() {
  frame ??= requestAnimationFrame(() => {
    frame = null;
    draw();
  });
}

/** Every change of state goes through here. */
function update(changes) {
  const isNewView = changes.view && changes.view !== state.view;
  Object.assign(state, { instance: null, hovered: null }, isNewView && { only: null }, changes);
  if (isNewView) camera.fit(state.view);
  picture = makePicture();
  keepingFocus(() => {
    showLegend();
    showDetails();
  });
  showChoices();
  showStepper();
  showSaveButton();
  showTip(null);
  redraw();
}

/** The focus stays at its place in a part of the page that is made anew. */
function keepingFocus(rebuild) {
  const part = document.activeElement.closest("#legend, #details");
  const buttons = () => [...part.querySelectorAll("button")];
  const place = part?.id === "legend" ? buttons().indexOf(document.activeElement) : 0;
  rebuild();
  if (part) (buttons()[place] ?? byId("canvas")).focus({ preventScroll: true });
}

function showChoices() {
  const named = (view) => {
    if (!view.nodes) return `the ${data.noun}s`;
    if (view.group == null) return "all nodes";
    const isCurrent = (view.step ?? state.step) === state.step;
    return isCurrent
      ? groupName(groupAt(view.group))
      : `${data.noun} ${view.group} of level ${view.step + 1}`;
  };
  const views = data.views.filter(
    (view) => view === state.view || (view.step ?? state.step) === state.step,
  );
  const option = (view) =>
    new Option(named(view), data.views.indexOf(view), false, view === state.view);
  byId("view").replaceChildren(...views.map(option));
  byId("view-choice").hidden = views.length < 2;
  for (const one of byId("colour").options) one.disabled = isOverview() && one.value === "share";
  byId("colour").value = shownColour();
}

function announce() {
  byId("details").scrollTop = 0;
  byId("spoken").textContent = [...byId("details").querySelectorAll("h2, dl")]
    .map((part) => part.innerText.replace(/^Back/, ""))
    .join(". ");
}

function choose(changes) {
  update(changes);
  announce();
}

function openGroup(group) {
  choose({ group, node: null, only: null, view: viewOf(group) ?? state.view });
}

function openNode(node, group = null) {
  const own = group == null ? null : viewOf(group);
  const view = own?.nodes.includes(node) ? own : (viewWith(node) ?? viewOf(groupsOf(node)[0]));
  choose({ node, group, view: view ?? state.view });
  if (picture.chosen && !isOverview()) {
    camera.fit(
      state.view,
      picture.discs.filter((disc) => !disc.isFaint).map((disc) => disc.at),
    );
  }
}

function goBack() {
  if (state.node != null) choose({ node: null });
  else if (state.only != null) choose({ only: null });
  else if (state.view.group != null && overview()) choose({ group: null, view: overview() });
  else choose({ group: null });
}

function goToStep(step) {
  if (step === state.step || !data.steps[step]) return;
  const [place, wasOverview] = [state.group == null ? null : placeOf(state.group), isOverview()];
  state.step = step;
  const group = place == null || isDivided() ? null : groupAt(place);
  update({
    group,
    only: isDivided() ? null : state.only,
    view: wasOverview ? overview() : state.view,
  });
}

/** Choose the next disc by size, and bring it into sight. */
function goToDisc(by) {
  const { bySize, chosen } = picture;
  const disc = bySize.at((chosen ? bySize.indexOf(chosen) + by : Math.min(by, 0)) % bySize.length);
  choose(isOverview() ? { group: disc.group, node: null } : { node: disc.node });
  const [x, y] = camera.toScreen(camera.world(state.view, disc.at));
  if (x < 0 || x > camera.width || y < 0 || y > camera.height) {
    camera.pan(camera.width / 2 - x, camera.height / 2 - y);
  }
}

function setUpKeys() {
  const anywhere = {
    "/": () => byId("search").focus(),
    "[": () => goToStep(state.step - 1),
    "]": () => goToStep(state.step + 1),
    escape: goBack,
  };
  const inPicture = {
    arrowleft: () => camera.pan(60, 0),
    arrowright: () => camera.pan(-60, 0),
    arrowup: () => camera.pan(0, 60),
    arrowdown: () => camera.pan(0, -60),
    "+": () => camera.zoom(1.4),
    "=": () => camera.zoom(1.4),
    "-": () => camera.zoom(1 / 1.4),
    0: () => camera.fit(state.view),
    n: () => goToDisc(1),
    p: () => goToDisc(-1),
    enter: () => isOverview() && state.group != null && openGroup(state.group),
  };
  document.onkeydown = (event) => {
    const key = event.key.toLowerCase();
    const action = anywhere[key] ?? (event.target === byId("canvas") && inPicture[key]);
    const isCommand = event.metaKey || (event.ctrlKey && !event.altKey); // both are AltGr
    if (!action || isCommand || event.target === byId("search")) return;
    event.preventDefault();
    action();
    showTip(null);
    redraw();
  };
}

function setUpPicture() {
  const canvas = byId("canvas");
  function hover(disc) {
    if (disc === state.hovered) return;
    state.hovered = disc;
    canvas.classList.toggle("over", !!disc);
    showTip(disc);
    redraw();
  }
  followPointers(canvas, {
    moved() {
      hover(null);
      redraw();
    },
    pointed: (x, y) => hover(x == null ? null : discAt(x, y, 3)),
    tapped(x, y, slack) {
      const disc = discAt(x, y, slack);
      if (disc && isOverview()) openGroup(disc.group);
      else choose(disc ? { node: disc.node } : { node: null, group: null });
    },
  });
  const moves = { "zoom-in": () => camera.zoom(1.4), "zoom-out": () => camera.zoom(1 / 1.4) };
  for (const [id, move] of Object.entries({ ...moves, fit: () => camera.fit(state.view) })) {
    byId(id).onclick = () => {
      move();
      redraw();
    };
  }
  new ResizeObserver(() => {
    // The legend changes the height a little. That must not undo the reader's zoom.
    const stays = camera.width === canvas.clientWidth && camera.scale !== camera.fitted;
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    if (!stays) camera.fit(state.view);
    draw();
    showStepper();
    document.body.dataset.drawn ??= Math.round(performance.now());
  }).observe(canvas);
}

function setUpChoices() {
  const colour = byId("colour");
  colour.add(new Option(data.noun, "group"));
  if (data.inside) colour.add(new Option("share inside", "share"));
  data.attributes.forEach(({ name }, at) => {
    if (name === data.colourBy) state.colour = String(at);
    if (name === data.colourBy || name !== data.label)
      colour.add(new Option(clipped(name, 40), at));
  });
  colour.onchange = () => update({ colour: colour.value, only: null });
  byId("view").onchange = ({ target }) =>
    choose({ view: data.views[target.value], node: null, group: null });
  byId("save").onclick = saveTable;
}

async function start() {
  await load();
  const links = counted(data.linkCount, (data.isWeighted ? "weighted " : "") + data.link);
  const about = [data.file && clipped(data.file, 60), counted(data.nodeCount, "node"), links];
  byId("about").textContent = about.filter(Boolean).join(" · ");
  state.step = data.answer;
  for (const setUp of [setUpChoices, setUpStepper, setUpSearch, setUpKeys]) setUp();
  const hasMany = isDivided() || currentStep().count > FEW_CLUSTERS;
  const opensOnGroups = wholeView() ? data.kind === "roles" && !data.colourBy : hasMany;
  update({ view: opensOnGroups ? overview() : viewOf(groupAt(0)) });
  setUpPicture();
}

start().catch((error) => {
  byId("about").textContent = `This browser could not open the page: ${error.message}`;
  throw error;
});
