// The slider through the levels or along the sweep, and the curve of conductance by size.

const hasCurve = () => !!data.inside && data.steps.every((step) => step.count === 1);
let curvePoints = [];

function setUpStepper() {
  byId("stepper").hidden = data.steps.length < 2;
  byId("curve").hidden = !hasCurve();
  const hasGaps = data.groups.sizes.at(-1) - data.groups.sizes[0] >= data.steps.length;
  const sweep = hasGaps ? "Sweep, in strides" : "Sweep";
  byId("step-title").textContent = data.stepKind === "sweep" ? sweep : "Levels";
  byId("step").max = data.steps.length - 1;
  byId("step").oninput = (event) => goToStep(event.target.valueAsNumber);
  byId("answer").onclick = () => {
    goToStep(data.answer);
    byId("step").focus();
  };
  byId("curve").onpointerdown = byId("curve").onpointermove = (event) => {
    if (!event.buttons || !curvePoints.length) return;
    const gap = (point) => Math.abs(point.x - event.offsetX);
    goToStep(curvePoints.reduce((best, point) => (gap(point) < gap(best) ? point : best)).step);
  };
}

function showStepper() {
  if (data.steps.length < 2) return;
  const { label, count, first, isAnswer } = currentStep();
  const size = count > 1 ? counted(count, data.noun) : counted(data.groups.sizes[first], "node");
  const text = (label ? `${label}: ` : "") + size + (isAnswer ? " (the answer)" : "");
  byId("step").value = state.step;
  byId("step").ariaValueText = byId("step-label").textContent = text;
  byId("answer").hidden = isAnswer;
  if (hasCurve()) drawCurve();
}

function drawCurve() {
  const canvas = byId("curve");
  const pen = contextOf(canvas);
  const { sizes, conductances } = data.groups;
  const steps = range(data.steps.length).filter((step) => conductances[step] != null);
  const [left, right, top, bottom] = [32, canvas.clientWidth - 8, 8, canvas.clientHeight - 18];
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  const spread = most > 60 * least ? Math.log : (size) => size;
  const highest = Math.max(...steps.map((step) => conductances[step]), 0) || 1;
  const across = (size) => (spread(size) - spread(least)) / (spread(most) - spread(least) || 1);
  curvePoints = steps.map((step) => ({
    step,
    x: left + (right - left) * across(sizes[step]),
    y: bottom - ((bottom - top) * conductances[step]) / highest,
  }));

  function write(text, x, y, textAlign) {
    Object.assign(pen, {
      textAlign,
      textBaseline: "middle",
      font: `11px ${FONT}`,
      fillStyle: "#566070",
    });
    pen.fillText(text, x, y);
  }
  function join(points, strokeStyle, lineWidth) {
    Object.assign(pen, { strokeStyle, lineWidth }).beginPath();
    for (const { x, y } of points) pen.lineTo(x, y);
    pen.stroke();
  }
  write(number(highest, 2), left - 5, top, "right");
  write("0", left - 5, bottom, "right");
  write(number(least), left, bottom + 11, "left");
  write(number(most), right, bottom + 11, "right");
  write(
    `conductance by size${spread === Math.log ? " (log)" : ""}`,
    (left + right) / 2,
    bottom + 11,
    "center",
  );
  join(
    [
      { x: left, y: top },
      { x: left, y: bottom },
      { x: right, y: bottom },
    ],
    "#c3c9d2",
    1,
  );
  join(curvePoints, data.colours.palette[0], 1.5);
  for (const point of curvePoints) {
    pen.fillStyle =
      point.step === state.step ? INK : point.step === data.answer ? NONE : pen.strokeStyle;
    traceDisc(pen, point, point.step === state.step || point.step === data.answer ? 4 : 1);
    pen.fill();
    pen.stroke();
  }
}
