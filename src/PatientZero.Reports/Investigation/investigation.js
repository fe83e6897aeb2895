"use strict";

const INK = "#1c2430", ACCENT = "#0072b2", HEALTHY = "#a5b0bf", OUTER = "#dfe4ea", CONTACT = "#b4bdca", SPREAD = "#566070";

/** Draws one outbreak on a canvas, and knows which node lies where. Nodes are numbered by their place in the data. */
class Drawing {
  constructor(canvas, data) {
    Object.assign(this, { canvas, data, pen: canvas.getContext("2d"), selected: -1, matches: [], showSpread: true });
    this.shortlist = new Set(data.shortlist);
    this.backToFront = data.names.map((_, node) => node).sort((a, b) => data.shades[a] - data.shades[b] || b - a);
    [this.inner, this.outer] = [[], []];
    for (let index = 0; index < data.edges.length; index += 2) {
      const ends = data.edges.slice(index, index + 2);
      (ends.some(node => data.shades[node] < 0) ? this.outer : this.inner).push(...ends);
    }
    const [width, height] = [data.x, data.y].map(values => values.reduce((a, b) => Math.max(a, b), 1));
    this.extent = { width, height };
    this.view = { x: width / 2, y: height / 2, zoom: 1 };
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas.parentElement;
    if (width === 0 || matchMedia("print").matches) return;

    // At least twice the screen's pixels, so that it prints sharply.
    const density = Math.max(2, devicePixelRatio);
    Object.assign(this, { width, height });
    Object.assign(this.canvas, { width: width * density, height: height * density });
    this.pen.scale(density, density);
    this.fit = Math.min((width - 60) / this.extent.width, (height - 50) / this.extent.height);
    this.draw();
  }

  get scale() { return this.fit * this.view.zoom; }

  at(node) {
    return [
      this.width / 2 + (this.data.x[node] - this.view.x) * this.scale,
      this.height / 2 + (this.data.y[node] - this.view.y) * this.scale,
    ];
  }

  isInSight([x, y]) { return x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20; }

  radius(node) {
    const base = Math.min(6, Math.max(1.5, this.width * Math.sqrt(this.view.zoom / this.data.names.length) / 12));
    const shade = this.data.shades[node];
    return shade < 0 ? 0.55 * base : base + 5 * shade / this.data.palette.length;
  }

  nodeAt(x, y) {
    let nearest = -1, least = 6;
    for (const node of this.backToFront) {
      const [nodeX, nodeY] = this.at(node), gap = Math.max(0, Math.hypot(nodeX - x, nodeY - y) - this.radius(node));
      if (gap <= least) [nearest, least] = [node, gap];
    }
    return nearest;
  }

  move(right, down) {
    this.view.x -= right / this.scale;
    this.view.y -= down / this.scale;
    this.redraw();
  }

  /** Zooms while the point under x, y stays where it is. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    this.move(this.width / 2 - x, this.height / 2 - y);
    this.view.zoom = Math.min(400, Math.max(1, this.view.zoom * factor));
    this.move(x - this.width / 2, y - this.height / 2);
  }

  showAll() {
    this.view = { x: this.extent.width / 2, y: this.extent.height / 2, zoom: 1 };
    this.redraw();
  }

  centreOn(node) {
    const zoom = Math.max(this.view.zoom, Math.sqrt(this.data.names.length / 60));
    this.view = { x: this.data.x[node], y: this.data.y[node], zoom };
    this.redraw();
  }

  redraw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  }

  draw() {
    const { pen, data } = this, crowded = data.edges.length > 4000 && this.view.zoom < data.edges.length / 4000;
    const points = data.names.map((_, node) => this.at(node));
    pen.clearRect(0, 0, this.width, this.height);

    // Lines no wider than a device pixel take a far quicker path in the browser.
    this.drawLines(points, this.outer, OUTER, crowded ? 0.3 : 0.8);
    this.drawLines(points, this.inner, CONTACT, crowded ? 0.3 : 0.8);
    if (this.showSpread) this.drawLines(points, data.spread, SPREAD, crowded ? 0.3 : 1.1);
    if (this.showSpread && data.spread.length / this.view.zoom < 1500) this.drawArrowheads(points);
    if (this.selected >= 0) this.drawLines(points, data.edges, ACCENT, 1.6, this.selected);

    const visible = this.backToFront.filter(node => this.isInSight(points[node]));
    for (const node of visible) this.drawNode(node, points[node]);
    const wanted = [...this.selected < 0 ? [] : [this.selected], ...this.matches];
    for (const node of wanted) this.ring(points[node], this.radius(node) + 5.5, INK, 2);
    const roomy = this.view.zoom > 1 && visible.length < 120 || visible.length < 25;
    this.drawLabels([...wanted, ...data.labelled, ...roomy ? visible.reverse() : []], points);
  }

  drawLines(points, pairs, colour, width, onlyAt) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: colour, lineWidth: width });
    for (let index = 0; index < pairs.length; index += 2) {
      if (onlyAt !== undefined && pairs[index] !== onlyAt && pairs[index + 1] !== onlyAt) continue;
      const from = points[pairs[index]], to = points[pairs[index + 1]];
      if (!this.isInSight(from) && !this.isInSight(to)) continue;
      pen.beginPath();
      pen.moveTo(...from);
      pen.lineTo(...to);
      pen.stroke();
    }
  }

  drawArrowheads(points) {
    const { pen, data: { spread } } = this;
    pen.fillStyle = SPREAD;
    for (let index = 0; index < spread.length; index += 2) {
      const [fromX, fromY] = points[spread[index]], [toX, toY] = points[spread[index + 1]];
      const length = Math.hypot(toX - fromX, toY - fromY), gap = this.radius(spread[index + 1]) + 1;
      if (length < gap + 12) continue;
      const alongX = (toX - fromX) / length, alongY = (toY - fromY) / length;
      pen.beginPath();
      for (const [back, aside] of [[gap, 0], [gap + 7, 2.8], [gap + 7, -2.8]])
        pen.lineTo(toX - back * alongX + aside * alongY, toY - back * alongY - aside * alongX);
      pen.fill();
    }
  }

  drawNode(node, [x, y]) {
    const { pen, data } = this, radius = this.radius(node), shade = data.shades[node];
    pen.beginPath();
    if (data.seen[node] === "unobserved") pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    else pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(pen, { fillStyle: data.palette[shade] ?? HEALTHY, strokeStyle: SPREAD, lineWidth: radius < 3 ? 0.4 : 0.8 });
    pen.fill();
    if (shade >= 0) pen.stroke();
    if (this.shortlist.has(node)) this.ring([x, y], radius + 2.2, ACCENT, this.shortlist.size > 100 ? 0.5 : 1.6);
  }

  ring([x, y], radius, colour, width) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    this.pen.stroke();
  }

  /** Labels each node on its first free side; earlier nodes take precedence. */
  drawLabels(nodes, points) {
    const { pen } = this, overlap = (a, b) => a.left < b.right && b.left < a.right && Math.abs(a.y - b.y) < 15;
    const taken = this.data.labelled.map(node => ({ left: points[node][0] - 6, right: points[node][0] + 6, y: points[node][1] }));
    Object.assign(pen, { font: "600 12px system-ui, sans-serif", textBaseline: "middle", lineJoin: "round" });
    Object.assign(pen, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 3.5 });
    for (const node of new Set(nodes)) {
      const name = this.data.names[node], text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
      const [x, y] = points[node], width = pen.measureText(text).width, gap = Math.max(7, this.radius(node) + 5);
      const box = [[x + gap, y], [x - gap - width, y], [x - width / 2, y - gap - 8], [x - width / 2, y + gap + 8]]
        .map(([left, middle]) => ({ left, right: left + width, y: middle }))
        .find(side => side.left > 0 && side.right < this.width && !taken.some(other => overlap(side, other)));
      if (!box) continue;
      taken.push(box);
      pen.strokeText(text, box.left, box.y);
      pen.fillText(text, box.left, box.y);
    }
  }
}

/** Links one snapshot's drawing, table, search box and the names in its text. */
class Explorer {
  constructor(section, data) {
    const find = selector => section.querySelector(selector);
    Object.assign(this, { data, canvas: find("canvas"), tooltip: find(".tooltip"), status: find(".status"), search: find("[type=search]") });
    this.pane = find(".rows");
    this.rows = new Map([...this.pane.querySelectorAll("tbody tr")].map(row => [Number(row.dataset.place), row]));
    this.drawing = new Drawing(this.canvas, data);
    this.drawing.resize();
    new ResizeObserver(() => this.drawing.resize()).observe(this.canvas.parentElement);

    const actions = { in: () => this.drawing.zoom(1.6), out: () => this.drawing.zoom(1 / 1.6), fit: () => this.drawing.showAll() };
    for (const button of section.querySelectorAll("[data-action]")) button.addEventListener("click", actions[button.dataset.action]);
    find(".show-spread").addEventListener("change", event => {
      this.drawing.showSpread = event.target.checked;
      this.drawing.redraw();
    });
    this.listenToPointer();
    this.listenToTable();
    for (const name of section.querySelectorAll(".node")) this.link(name);
    this.filter();
  }

  listenToPointer() {
    const { canvas, drawing } = this;
    let last = null, travelled = 0;
    canvas.addEventListener("pointerdown", event => {
      [last, travelled] = [event, 0];
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", event => {
      if (!last) return this.hover(drawing.nodeAt(event.offsetX, event.offsetY));
      const right = event.clientX - last.clientX, down = event.clientY - last.clientY;
      [last, travelled] = [event, travelled + Math.hypot(right, down)];
      this.hover(-1);
      drawing.move(right, down);
    });
    canvas.addEventListener("lostpointercapture", () => { last = null; });
    canvas.addEventListener("pointerleave", () => this.hover(-1));
    canvas.addEventListener("click", event => { if (travelled < 5) this.select(drawing.nodeAt(event.offsetX, event.offsetY)); });
    canvas.addEventListener("dblclick", event => drawing.zoom(2, event.offsetX, event.offsetY));
    canvas.addEventListener("wheel", event => {
      // A plain scroll must still move the page.
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.hover(-1);
      drawing.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, event.offsetX, event.offsetY);
    }, { passive: false });
  }

  listenToTable() {
    this.pane.addEventListener("click", event => {
      const row = event.target.closest("[data-place]");
      if (row) this.goTo(Number(row.dataset.place));
    });
    this.pane.addEventListener("scroll", () => {
      const { scrollTop, clientHeight, scrollHeight } = this.pane;
      if (scrollTop + clientHeight > scrollHeight - 50 && this.limit < this.rows.size) this.filter(this.limit + this.data.rowsAtOnce);
    });
    this.search.addEventListener("input", () => {
      this.pane.scrollTop = 0;
      this.filter();
    });
    this.search.addEventListener("keydown", event => {
      const { matches } = this.drawing, exact = this.data.names.indexOf(this.search.value.trim());
      if (event.key === "Enter" && matches.length > 0) this.goTo(exact >= 0 ? exact : matches[0]);
    });
  }

  link(name) {
    const node = this.data.names.indexOf(name.textContent);
    if (node < 0) return;
    Object.assign(name, { role: "button", tabIndex: 0 });
    name.addEventListener("keydown", event => { if (event.key === "Enter") name.click(); });
    name.addEventListener("click", () => {
      this.goTo(node);
      this.canvas.scrollIntoView({ block: "nearest" });
    });
  }

  filter(limit = this.data.rowsAtOnce) {
    const query = this.search.value.trim().toLowerCase(), fits = node => this.data.names[node].toLowerCase().includes(query);
    const candidates = [...this.rows.keys()].filter(fits), shown = new Set(candidates.slice(0, limit));
    for (const [node, row] of this.rows) row.hidden = !shown.has(node) && (query !== "" || node !== this.drawing.selected);
    const others = query ? [...this.data.names.keys()].filter(node => !this.rows.has(node) && fits(node)) : [];
    this.limit = limit;
    this.drawing.matches = query ? [...candidates, ...others].slice(0, 30) : [];
    this.drawing.redraw();
    this.status.textContent = `${query ? "Matching candidates" : "Candidates"}: ${candidates.length.toLocaleString("en")}`
      + (others.length > 0 ? `; healthy contacts: ${others.length.toLocaleString("en")}` : "");
  }

  describe(node) {
    const cells = this.rows.get(node)?.cells, measure = this.pane.querySelector("th:last-child").textContent.toLowerCase();
    const standing = cells ? [`rank ${cells[0].textContent}, ${measure} ${cells[2].textContent.trim()}`] : [];
    return [this.data.names[node], ...standing, this.data.seen[node]];
  }

  hover(node) {
    const { tooltip, drawing } = this;
    tooltip.hidden = node < 0;
    this.canvas.style.cursor = node < 0 ? "" : "pointer";
    if (node < 0) return;
    const [x, y] = drawing.at(node);
    tooltip.textContent = this.describe(node).join("\n");
    tooltip.style.left = `${Math.max(0, Math.min(x + 14, drawing.width - 245))}px`;
    tooltip.style.top = `${y + 16 + tooltip.offsetHeight > drawing.height ? y - 16 - tooltip.offsetHeight : y + 16}px`;
  }

  goTo(node) {
    this.select(node);
    this.drawing.centreOn(node);
  }

  select(node) {
    this.rows.get(this.drawing.selected)?.classList.remove("selected");
    this.drawing.selected = node;
    this.filter(this.limit);
    if (node >= 0) this.status.textContent = this.describe(node).join(" · ");
    const row = this.rows.get(node);
    if (!row) return;
    row.hidden = false;
    row.classList.add("selected");
    const { scrollTop, clientHeight } = this.pane;
    if (row.offsetTop < scrollTop + 30 || row.offsetTop > scrollTop + clientHeight - 30) this.pane.scrollTop = row.offsetTop - clientHeight / 2;
  }
}

const maps = JSON.parse(document.getElementById("data").textContent);
window.explorers = [...document.querySelectorAll(".finding")].map((section, index) => new Explorer(section, maps[index]));
