// Builds the page from its data (see Page.java). All text goes in as text nodes, never as HTML.
'use strict';

(() => {
  const SVG = 'http://www.w3.org/2000/svg';
  const PRINT_WIDTH = 680;
  const SAVED_WIDTH = 820;
  // Past this many charts, each is drawn when it first comes into view.
  const DRAWN_AT_ONCE = 30;
  // A longer table starts folded.
  const OPEN_ROWS = 26;

  const page = JSON.parse(document.getElementById('data').textContent);
  const subjectIndex = new Map(page.subjects.map((subject, index) => [subject, index]));
  const figures = [];
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  let chosenTheme = null;
  let printing = false;

  const themeName = () => (printing ? 'light' : chosenTheme ?? (systemIsDark.matches ? 'dark' : 'light'));

  function element(tag, className, ...children) {
    const node = document.createElement(tag);
    if (className) node.className = className;
    node.append(...children);
    return node;
  }

  function button(onClick, ...children) {
    return Object.assign(element('button', '', ...children), { type: 'button', onclick: onClick });
  }

  function toggle(isOn, flip, ...children) {
    const show = () => node.setAttribute('aria-pressed', isOn());
    const node = button(() => { flip(); show(); }, ...children);
    show();
    return node;
  }

  function table({ headers, rows }) {
    const row = (tag, cells) => element('tr', '', ...cells.map((text, i) => element(tag, headers[i].numeric ? 'numeric' : '', text)));
    const head = element('thead', '', row('th', headers.map(header => header.text)));
    return element('div', 'scroll', element('table', '', head, element('tbody', '', ...rows.map(cells => row('td', cells)))));
  }

  function legendEntries(chart) {
    if (chart.kind === 'stacks') return chart.layers.map(layer => ({ key: layer.name, label: layer.name, index: layer.colour }));
    return (chart.lines ?? chart.bars ?? []).map(item => ({ key: item.subject, label: item.label, index: subjectIndex.get(item.subject) }));
  }

  function hint(chart, state) {
    const parts = [];
    const models = [...new Set((chart.lines ?? []).map(line => line.model).filter(Boolean))];
    if (models.length && state.fits) parts.push(`Dashed: ${models.join(' or ')} fit. Dotted: its projection to more cores, not measured.`);
    if (chart.guides?.length) parts.push(`Predicted, not measured: ${chart.guides.map((guide, index) => `${guide.label} (${index ? 'dotted' : 'dashed'})`).join(' and ')}.`);
    if (chart.cores > 0 && chart.lines.some(line => line.dots.at(-1).x > chart.cores)) parts.push('Hollow: more threads than cores, not fitted.');
    if (chart.kind === 'winners' && chart.cells.some(cell => cell.close)) parts.push('Dashed: the highest mean, with rivals that are within 5% or too noisy to tell from it.');
    if (chart.kind === 'winners' && !chart.allRepeated) parts.push('Without repeats noise cannot be seen; the highest value is named.');
    if (chart.kind === 'ratios') parts.push('A whisker that reaches the line at 1x belongs to a subject that is not known to be slower.');
    return parts.join(' ');
  }

  function figure(chart, context) {
    const xs = (chart.lines ?? []).flatMap(line => [line.dots[0].x, line.dots.at(-1).x]);
    const overThreads = chart.kind === 'lines' && !chart.categories.length;
    const hasFits = overThreads && chart.lines.some(line => line.model);
    const wideRange = overThreads && Math.max(...xs) >= 32 * Math.min(...xs);
    const ys = (chart.lines ?? []).flatMap(line => line.dots.map(dot => dot.y));
    const spansDecades = Math.min(...ys) > 0 && Math.max(...ys) > 10 * Math.min(...ys);
    const state = {
      hidden: new Set(),
      logX: wideRange,
      // The ideal line is straight only if both axes are of one kind.
      logY: chart.kind === 'lines' && (overThreads ? wideRange && chart.ideal.length > 0 : spansDecades),
      // Curves for many subjects hide the measurements, so they start switched off.
      fits: hasFits && chart.lines.length <= 12,
    };
    const plot = element('div', 'plot');
    plot.setAttribute('role', 'img');
    plot.setAttribute('aria-label', `${chart.title}; its table follows`);
    const note = element('p', 'hint');
    const markers = [];
    let instance = null;

    const layOut = (theme, width) => Charts.layOut(chart, { ...state, theme: Look.theme(theme), width, indexOf: subject => subjectIndex.get(subject) });

    function draw() {
      const width = printing ? PRINT_WIDTH : plot.clientWidth;
      const { height, option } = layOut(themeName(), width);
      plot.style.height = `${height}px`;
      instance ??= echarts.init(plot, null, { renderer: 'svg', width, height });
      instance.clear();
      instance.resize({ width, height });
      instance.setOption(option);
      plot.querySelector('svg').setAttribute('viewBox', `0 0 ${width} ${height}`);
      markers.forEach(({ path, index }) => path.setAttribute('fill', Look.theme(themeName()).colour(index)));
      note.textContent = hint(chart, state);
    }

    function legendButton({ key, label, index }) {
      const path = document.createElementNS(SVG, 'path');
      path.setAttribute('d', Look.marker(chart.kind === 'lines' ? index : 1));
      const icon = document.createElementNS(SVG, 'svg');
      icon.setAttribute('viewBox', '0 0 10 10');
      icon.append(path);
      markers.push({ path, index });
      const flip = () => { if (!state.hidden.delete(key)) state.hidden.add(key); draw(); };
      return toggle(() => !state.hidden.has(key), flip, icon, label);
    }

    const option = (key, label) => toggle(() => state[key], () => { state[key] = !state[key]; draw(); }, label);
    const tools = element('div', 'tools');
    if (hasFits) tools.append(option('fits', 'fits'));
    if (overThreads || chart.kind === 'bars') tools.append(option('logX', 'log x'));
    if (chart.kind === 'lines') tools.append(option('logY', 'log y'));
    tools.append(button(() => save(layOut('light', SAVED_WIDTH), `${chart.title}: ${context}`, hint(chart, state), chart.kind === 'stacks'), 'Save SVG'));

    figures.push({ plot, draw, isDrawn: () => instance !== null });
    return element('figure', 'card',
      element('div', 'heading', element('figcaption', '', chart.title), tools),
      plot,
      element('div', 'legend', ...legendEntries(chart).map(legendButton)),
      note,
      element('details', '', element('summary', '', 'Table'), table(chart.table)));
  }

  // Draws the chart again off the page, with what the page had round it: a title, the hint, a legend.
  function save({ height, option }, title, note, withLegend) {
    const top = withLegend ? 76 : 50;
    const holder = document.createElement('div');
    const copy = echarts.init(holder, null, { renderer: 'svg', width: SAVED_WIDTH, height: height + top });
    copy.setOption({
      ...option,
      backgroundColor: '#fff',
      grid: [option.grid].flat().map(grid => ({ ...grid, top: grid.top + top })),
      graphic: (option.graphic ?? []).map(text => ({ ...text, y: text.y + top })),
      title: { text: title, subtext: note, textStyle: { fontSize: 14, width: SAVED_WIDTH - 20, overflow: 'truncate' } },
      legend: { show: withLegend, top: 44 },
    });
    const svg = new XMLSerializer().serializeToString(holder.querySelector('svg'));
    copy.dispose();
    const link = element('a');
    link.href = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
    link.download = `${title.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 100)}.svg`;
    link.click();
  }

  function findingsCard(scenario, view, anchor) {
    const { verdicts, evidence, caveats } = view.findings;
    return element('article', 'card',
      element('h3', '', Object.assign(element('a', '', scenario.name), { href: `#${anchor}` })),
      ...(view.source ? [element('p', 'hint', view.source)] : []),
      ...verdicts.map(text => element('p', 'verdict', text)),
      element('ul', 'evidence', ...evidence.map(text => element('li', '', text))),
      ...caveats.map(text => element('p', 'caveat', text)));
  }

  function tableCard(data) {
    const card = element('details', 'card', element('summary', '', `${data.title} (${data.rows.length} ${data.rows.length === 1 ? 'row' : 'rows'})`), table(data));
    return Object.assign(card, { open: data.rows.length <= OPEN_ROWS });
  }

  function scenarioSection(scenario, anchor) {
    const views = scenario.views.map(view => element('div', 'view',
      ...(view.source ? [element('h3', 'muted', view.source)] : []),
      element('div', 'grid', ...view.charts.map(chart => figure(view.machine ? { ...chart, title: `${chart.title}, simulated` } : chart, scenario.name))),
      ...view.tables.map(tableCard)));
    return Object.assign(element('section', '', element('h2', '', scenario.name), element('div', 'grid', ...views)), { id: anchor });
  }

  function outlook({ title, advice, families, checks }) {
    return element('section', '', element('h2', '', title),
      ...advice.map(sentence => element('p', 'verdict', sentence)),
      ...(families ? [tableCard(families)] : []),
      ...(checks.rows.length ? [Object.assign(tableCard(checks), { open: false })] : []));
  }

  function sourceCard(source) {
    const facts = Object.entries(source.facts).flatMap(([name, value]) => [element('dt', '', name), element('dd', '', name === 'Command' ? element('code', '', value) : value)]);
    return element('div', 'card', element('h3', '', source.name), element('dl', '', ...facts));
  }

  function build() {
    const several = page.sources.length > 1;
    const named = (source, text) => (several ? `${source.name}: ${text}` : text);
    document.getElementById('machines').textContent = [...new Set(page.sources.map(source => source.machine || source.name))].join(' | ');
    document.getElementById('advice').append(
      ...page.advice.map(sentence => element('p', 'advice', sentence)),
      ...(page.ratios ? [figure(page.ratios, page.sources.map(source => source.machine || source.name).join(' | '))] : []),
      ...page.outlooks.map(outlook));
    document.getElementById('findings').append(
      ...page.sources.flatMap(source => source.notes.map(note => element('p', 'caveat', named(source, note)))),
      element('div', 'grid', ...page.scenarios.flatMap((scenario, i) => scenario.views.map(view => findingsCard(scenario, view, `scenario-${i}`)))),
      element('div', 'grid', ...page.sources.flatMap(source => source.charts.map(chart => figure({ ...chart, title: named(source, chart.title) }, source.machine || source.name)))),
      ...page.sources.filter(source => source.machineState).map(source => element('p', 'muted', named(source, source.machineState))));
    document.getElementById('scenarios').append(...page.scenarios.map((scenario, i) => scenarioSection(scenario, `scenario-${i}`)));
    document.getElementById('about').append(element('div', 'grid', ...page.sources.map(sourceCard)));
  }

  function redraw() {
    document.documentElement.classList.toggle('dark', themeName() === 'dark');
    figures.filter((one, index) => printing || one.isDrawn() || index < DRAWN_AT_ONCE).forEach(one => one.draw());
  }

  function listen() {
    const pending = new Map(figures.filter(one => !one.isDrawn()).map(one => [one.plot, one]));
    const approaching = new IntersectionObserver(entries => entries.filter(entry => entry.isIntersecting).forEach(({ target }) => {
      approaching.unobserve(target);
      pending.get(target).draw();
    }), { rootMargin: '600px' });
    pending.forEach((_, plot) => approaching.observe(plot));

    let width = null;
    new ResizeObserver(() => {
      if (!printing && width !== document.body.clientWidth) requestAnimationFrame(redraw);
      width = document.body.clientWidth;
    }).observe(document.body);
    systemIsDark.onchange = redraw;
    document.getElementById('theme').onclick = () => { chosenTheme = themeName() === 'dark' ? 'light' : 'dark'; redraw(); };
    addEventListener('beforeprint', () => { printing = true; redraw(); });
    addEventListener('afterprint', () => { printing = false; redraw(); });
  }

  build();
  redraw();
  listen();
})();
