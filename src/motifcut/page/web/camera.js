// From the layout's coordinates to the screen's, and the mouse and fingers that pan and zoom.

const camera = {
  x: 0,
  y: 0,
  scale: 1,
  fitted: 1,
  stretch: 1,
  width: 0,
  height: 0,

  /** A layout is wider than high. It is turned on an upright screen, and stretched to fill it. */
  world(view, at) {
    const [long, short] = [view.x[at] * this.stretch, view.y[at]];
    return this.height > this.width ? [short, long] : [long, short];
  },

  toScreen([x, y]) {
    return [
      (x - this.x) * this.scale + this.width / 2,
      (y - this.y) * this.scale + this.height / 2,
    ];
  },

  /** Show these discs, or all. A few are not enlarged much beyond the whole. */
  fit(view, places = null) {
    const discs = places ?? range(view.x.length);
    const sides = [this.width, this.height];
    const length = (values) => Math.max(...values) - Math.min(...values) + 1;
    const slack = (Math.max(...sides) / Math.min(...sides)) * (length(view.y) / length(view.x));
    this.stretch = Math.min(Math.max(0.9 * slack || 1, 1), 1.5);
    const extent = (axis, sign) =>
      Math.max(...discs.map((at) => sign * this.world(view, at)[axis] + view.radii[at]));
    const [left, right, top, bottom] = [-extent(0, -1), extent(0, 1), -extent(1, -1), extent(1, 1)];
    const room = Math.min((this.width - 48) / (right - left), (this.height - 48) / (bottom - top));
    const most = places ? 3 * this.fitted : Math.min(this.width, this.height) / 6000;
    [this.x, this.y] = [(left + right) / 2, (top + bottom) / 2];
    this.scale = Math.max(Math.min(room, most), 1e-4);
    if (!places) this.fitted = this.scale;
  },

  pan(right, down) {
    this.x -= right / this.scale;
    this.y -= down / this.scale;
  },

  /** The point (x, y) of the screen stays where it is. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.scale = Math.min(Math.max(this.scale * factor, this.fitted / 3), this.fitted * 40);
    this.pan(x - this.width / 2, y - this.height / 2);
  },
};

/** Calls `moved()`, `tapped(x, y, slack)` and `pointed(x, y)`, or `pointed()` on leaving. */
function followPointers(canvas, { moved, tapped, pointed }) {
  const down = new Map();
  let travelled = 0;
  const where = (event) => [event.offsetX, event.offsetY];

  canvas.onpointerdown = (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    travelled = down.size ? Infinity : 0;
    down.set(event.pointerId, where(event));
  };
  canvas.onpointermove = (event) => {
    const [x, y] = where(event);
    if (!down.has(event.pointerId)) return pointed(x, y);
    const [oldX, oldY] = down.get(event.pointerId);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, [x, y]);
    travelled += Math.hypot(x - oldX, y - oldY);
    camera.pan((x - oldX) / down.size, (y - oldY) / down.size);
    if (other) {
      const apart = (x, y) => Math.hypot(x - other[0], y - other[1]) || 1;
      camera.zoom(apart(x, y) / apart(oldX, oldY), (x + other[0]) / 2, (y + other[1]) / 2);
    }
    moved();
  };
  canvas.onpointerup = (event) => {
    const slack = event.pointerType === "mouse" ? 5 : 14;
    if (down.delete(event.pointerId) && travelled < slack) tapped(...where(event), slack);
  };
  canvas.onpointercancel = (event) => down.delete(event.pointerId);
  canvas.onpointerleave = () => pointed();
  canvas.addEventListener(
    "wheel",
    (event) => {
      // In a frame, the wheel scrolls the notebook until the picture has been clicked.
      if (window.parent !== window && !document.hasFocus() && !event.ctrlKey) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      camera.zoom(Math.exp(-pixels * (event.ctrlKey ? 0.01 : 0.002)), ...where(event));
      moved();
    },
    { passive: false },
  );
}
