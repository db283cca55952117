// Turns each kind of chart (see Chart.java) into a height and an ECharts option.
// A view has: theme, width, indexOf(subject), hidden (a set of names), logX, logY, fits.
// Names reach ECharts only through formatter functions, never as templates or HTML.
'use strict';

const Charts = (() => {
  const FONT = 12;
  const ROW = 24;
  const known = Number.isFinite;
  const FAMILY = 'system-ui, sans-serif';
  const ruler = Object.assign(document.createElement('canvas').getContext('2d'), { font: `${FONT}px ${FAMILY}` });
  const labelWidth = (labels, most) => Math.min(most, 16 + Math.max(0, ...labels.map(label => ruler.measureText(label).width)));

  function frame(view, grid) {
    return {
      animation: false,
      textStyle: { fontFamily: FAMILY, fontSize: FONT },
      grid,
      tooltip: {
        confine: true,
        backgroundColor: view.theme.card,
        borderColor: view.theme.muted,
        textStyle: { color: view.theme.text, fontSize: FONT },
        extraCssText: 'white-space: normal; max-width: 18rem',
        formatter: item => Object.assign(document.createElement('span'), { textContent: item.data.tip }),
      },
    };
  }

  function axis(view, name, more) {
    return {
      name,
      nameLocation: 'middle',
      nameGap: 26,
      nameTextStyle: { color: view.theme.muted },
      axisLine: { lineStyle: { color: view.theme.muted } },
      axisTick: { show: false },
      axisLabel: { color: view.theme.muted, formatter: Look.number, hideOverlap: true },
      splitLine: { lineStyle: { color: view.theme.rule } },
      ...more,
    };
  }

  function logScale(values, base) {
    const exponents = values.filter(value => value > 0).map(value => Math.log(value) / Math.log(base));
    const low = Math.floor(Math.min(...exponents) + 1e-9);
    const high = Math.max(low + 1, Math.ceil(Math.max(...exponents) - 1e-9));
    return exponents.length ? { type: 'log', logBase: base, min: base ** low, max: base ** high } : { type: 'value' };
  }

  function names(view, labels, width, overflow = 'truncate') {
    return axis(view, '', {
      type: 'category',
      inverse: true,
      data: labels.map((_, index) => index),
      splitLine: { show: false },
      axisLabel: { color: view.theme.text, lineHeight: 14, interval: 0, width: width - 10, overflow, formatter: index => labels[index] },
    });
  }

  // Draws intervals from data of the form [position, low, high]; across = the values run left to right.
  function whiskers(data, colour, across) {
    const renderItem = (item, api) => {
      const { x, y, width, height } = item.coordSys;
      const end = dimension => {
        const [position, value] = [data[item.dataIndex][0], Math.max(data[item.dataIndex][dimension], 1e-12)];
        const [left, top] = api.coord(across ? [value, position] : [position, value]);
        return [Math.min(x + width, Math.max(x, left)), Math.min(y + height, Math.max(y, top))];
      };
      const stroke = ([x1, y1], [x2, y2]) => ({ type: 'line', shape: { x1, y1, x2, y2 }, style: { stroke: colour, lineWidth: 1 } });
      const cap = ([left, top]) => (across ? stroke([left, top - 3], [left, top + 3]) : stroke([left - 3, top], [left + 3, top]));
      return { type: 'group', children: [stroke(end(1), end(2)), cap(end(1)), cap(end(2))] };
    };
    // The axes are sized for the high ends, up to a point: one wild interval must not flatten the rest.
    return { type: 'custom', silent: true, z: 3, renderItem, data: data.map(([position, , , reach]) => (across ? [reach, position] : [position, reach])) };
  }

  const interval = (position, value, { low, high }) => [position, low, high, Math.min(high, 1.3 * value)];
  const tip = (label, value, unit, { low, high }) =>
    `${label}: ${Look.number(value)} ${unit}` + (known(low) ? ` (${Look.number(low)} to ${Look.number(high)})` : '');

  function curve(dots, colour, type) {
    return { type: 'line', silent: true, showSymbol: false, z: 1, data: dots.map(dot => [dot.x, dot.y]), lineStyle: { color: colour, type, width: 1.3 } };
  }

  function lines(chart, view) {
    const shown = chart.lines.filter(line => !view.hidden.has(line.subject));
    const curves = view.fits ? shown.flatMap(line => [...line.fitted, ...line.projected]) : [];
    const dots = [...shown.flatMap(line => line.dots), ...curves, ...chart.ideal, ...chart.guides.flatMap(guide => guide.dots)];
    const labelled = [...shown, ...chart.guides];
    const right = labelWidth(labelled.map(line => line.label), view.width * 0.3) + 10;
    const lastX = dots.reduce((most, dot) => Math.max(most, dot.x), 1);
    const firstX = dots.reduce((least, dot) => Math.min(least, dot.x), lastX);
    const series = shown.flatMap(line => subjectLine(chart, view, line));
    if (chart.ideal.length) {
      const label = { show: true, formatter: () => 'ideal', color: view.theme.muted, align: 'right', offset: [-30, -6] };
      series.push({ ...curve(chart.ideal, view.theme.muted, [8, 3, 2, 3]), endLabel: label });
    }
    if (chart.cores > 0 && lastX > chart.cores) {
      series.push(beyondCores(view, Math.max(firstX, chart.cores), lastX));
    }
    series.push(...chart.guides.map((guide, index) => curve(guide.dots, view.theme.text, index ? [2, 3] : [7, 3])));
    series.push(endLabels(view, labelled, lastX, right));
    const heights = dots.map(dot => dot.y);
    const wide = Math.max(...heights) > 64 * Math.min(...heights);
    const xScale = chart.categories.length
      ? { type: 'category', boundaryGap: false, data: chart.categories, axisLabel: { color: view.theme.muted } }
      : { ...(view.logX ? { type: 'log', logBase: 2 } : { type: 'value', minInterval: 1 }), min: firstX, max: lastX };
    return {
      height: Math.max(330, 15 * labelled.length + 80),
      option: {
        ...frame(view, { left: 52, right, top: 30, bottom: 42 }),
        xAxis: axis(view, chart.xName, xScale),
        yAxis: axis(view, chart.yName, { nameLocation: 'end', nameGap: 12, ...(view.logY ? logScale(heights, wide ? 10 : 2) : { type: 'value' }) }),
        series,
      },
    };
  }

  function subjectLine(chart, view, line) {
    const index = view.indexOf(line.subject);
    const colour = view.theme.colour(index);
    const where = dot => chart.categories[dot.x] ?? `${dot.x} ${dot.x === 1 ? 'thread' : 'threads'}`;
    const hollow = { color: view.theme.card, borderColor: colour, borderWidth: 1.5 };
    const measured = {
      type: 'line',
      z: 4,
      symbol: `path://${Look.marker(index)}`,
      symbolSize: 8,
      showAllSymbol: true,
      itemStyle: { color: colour },
      lineStyle: { width: 1.8 },
      emphasis: { focus: 'series' },
      data: line.dots.map(dot => ({
        value: [dot.x, dot.y],
        tip: tip(`${line.label}, ${where(dot)}`, dot.y, chart.yName, dot),
        itemStyle: chart.cores > 0 && dot.x > chart.cores ? hollow : undefined,
      })),
    };
    const intervals = whiskers(line.dots.filter(dot => known(dot.low)).map(dot => interval(dot.x, dot.y, dot)), colour, false);
    const fits = view.fits ? [curve(line.fitted, colour, [6, 4]), curve(line.projected, colour, [1, 4])] : [];
    return [measured, intervals, ...fits];
  }

  function beyondCores(view, from, to) {
    const label = { position: 'top', color: view.theme.muted, fontSize: 11, formatter: () => 'over the cores' };
    return { type: 'line', data: [], markArea: { silent: true, itemStyle: { color: view.theme.shade }, label, data: [[{ xAxis: from }, { xAxis: to }]] } };
  }

  // Writes each name in the margin, level with its last point, pushed apart where lines end together.
  function endLabels(view, shown, lastX, width) {
    const renderItem = (item, api) => {
      const { x, y, width: plotWidth, height } = item.coordSys;
      const labels = shown
        .map(line => ({ line, end: api.coord([line.dots.at(-1).x, line.dots.at(-1).y]) }))
        .sort((a, b) => a.end[1] - b.end[1]);
      labels.reduce((above, label) => (label.top = Math.max(label.end[1], above + 14)), y - 14);
      labels.reduceRight((below, label) => (label.top = Math.min(label.top, below - 14)), y + height + 14);
      const edge = x + plotWidth;
      const children = labels.flatMap(({ line, end, top }) => {
        const colour = line.subject === undefined ? view.theme.text : view.theme.colour(view.indexOf(line.subject));
        const text = { type: 'text', style: { text: line.label, x: edge + 18, y: top, fill: colour, fontSize: FONT, fontFamily: FAMILY, verticalAlign: 'middle', width: width - 18, overflow: 'truncate' } };
        const leader = { type: 'line', shape: { x1: end[0] + 5, y1: end[1], x2: edge + 16, y2: top }, style: { stroke: colour, lineWidth: 0.6, opacity: 0.7 } };
        return end[0] > edge - 1 ? [text, leader] : [text];
      });
      return { type: 'group', children };
    };
    return { type: 'custom', silent: true, renderItem, data: shown.slice(0, 1).map(line => [lastX, line.dots[0].y]) };
  }

  function bars(chart, view) {
    const shown = chart.bars.filter(bar => !view.hidden.has(bar.subject));
    const labels = shown.map(bar => bar.label);
    const left = labelWidth(labels, view.width * 0.38);
    const ranges = shown.map((bar, row) => interval(row, bar.value, bar)).filter(([, low]) => known(low));
    const scale = view.logX ? logScale(shown.flatMap(bar => [bar.value * 0.9, bar.value]), 10) : { type: 'value' };
    const figures = { ...names(view, shown.map(bar => bar.text), 70), position: 'right', axisLine: { show: false } };
    const data = shown.map(bar => ({
      value: view.logX && bar.value <= 0 ? null : bar.value,
      tip: tip(bar.label, bar.value, chart.unit, bar),
      itemStyle: { color: view.theme.colour(view.indexOf(bar.subject)) },
    }));
    return {
      height: ROW * shown.length + 56,
      option: {
        ...frame(view, { left, right: 62, top: 8, bottom: 42 }),
        xAxis: axis(view, chart.unit, scale),
        yAxis: [names(view, labels, left), figures],
        series: [{ type: 'bar', barMaxWidth: 15, data }, whiskers(ranges, view.theme.text, true)],
      },
    };
  }

  function stacks(chart, view) {
    const left = labelWidth(chart.labels, view.width * 0.38);
    const series = chart.layers.filter(layer => !view.hidden.has(layer.name)).map(layer => ({
      type: 'bar',
      name: layer.name,
      stack: 'all',
      barMaxWidth: 18,
      // A pattern for each cause, so that they differ by more than colour, and from the subjects.
      itemStyle: { color: view.theme.colour(layer.colour), decal: hatch(layer.colour) },
      data: layer.values.map((value, row) => ({ value: known(value) ? value : 0, tip: tip(`${chart.labels[row]}, ${layer.name}`, known(value) ? value : 0, chart.unit, {}) })),
    }));
    return {
      height: (ROW + 6) * chart.labels.length + 56,
      option: {
        ...frame(view, { left, right: 24, top: 8, bottom: 42 }),
        // Rounded shares can add up to a little over 100, which would stretch the axis to 120.
        xAxis: axis(view, chart.unit, { type: 'value', max: ({ max }) => (Math.round(max) === 100 ? 100 : null) }),
        yAxis: names(view, chart.labels, left),
        series,
      },
    };
  }

  const hatch = index => ({ color: 'rgba(255,255,255,0.45)', dashArrayX: [1, 0], dashArrayY: [2, 4 + index], rotation: (Math.PI / 4) * (index + 1) });

  function winners(chart, view) {
    const left = labelWidth(chart.rows, view.width * 0.28);
    const cellWidth = (view.width - left - 4) / chart.columns.length;
    const upright = cellWidth < Math.min(90, labelWidth(chart.cells.flatMap(cell => cell.label.split('\n')), Infinity));
    const rowHeight = upright ? 130 : 52;
    const renderItem = (item, api) => {
      const cell = chart.cells[item.dataIndex];
      const [x, y] = api.coord([cell.column, cell.row]);
      const colour = view.theme.colour(view.indexOf(cell.subject));
      const shape = { x: x - cellWidth / 2 + 2, y: y - rowHeight / 2 + 2, width: cellWidth - 4, height: rowHeight - 4, r: 4 };
      const box = { type: 'rect', shape, style: { fill: colour, fillOpacity: cell.close ? 0.1 : 0.28, stroke: colour, lineWidth: 1.5, lineDash: cell.close ? [4, 3] : null } };
      const style = { text: cell.label, fill: view.theme.text, fontSize: FONT, fontFamily: FAMILY, lineHeight: 16, align: 'center', verticalAlign: 'middle', width: (upright ? rowHeight : cellWidth) - 8, overflow: 'truncate' };
      return { type: 'group', children: [box, { type: 'text', x, y, rotation: upright ? Math.PI / 2 : 0, style }] };
    };
    return {
      height: rowHeight * chart.rows.length + 50,
      option: {
        ...frame(view, { left, right: 4, top: 8, bottom: 42 }),
        xAxis: axis(view, 'threads', { type: 'category', data: chart.columns, splitLine: { show: false }, axisLabel: { color: view.theme.muted } }),
        yAxis: names(view, chart.rows, left, 'break'),
        series: [{ type: 'custom', renderItem, data: chart.cells.map(cell => ({ value: [cell.column, cell.row], tip: `${chart.rows[cell.row]}: ${cell.label}` })) }],
      },
    };
  }

  // Panels side by side, as many as fit, all on one scale from 0 to a little past the fastest.
  function ratios(chart, view) {
    const [LEAST_WIDTH, ROW_HEIGHT, HEAD, FOOT, FIGURES, END] = [330, 18, 38, 34, 58, 1.2];
    const scenarios = new Set(chart.panels.map(panel => panel.scenario)).size;
    const across = Math.max(1, Math.min(Math.max(scenarios, 2), chart.panels.length, Math.floor(view.width / LEAST_WIDTH)));
    const width = view.width / across;
    const nameWidth = labelWidth(chart.panels.flatMap(panel => panel.bars.map(bar => bar.label)), width * 0.45);
    const option = { ...frame(view, []), xAxis: [], yAxis: [], series: [], graphic: [] };
    let [top, bottom] = [0, 6];
    chart.panels.forEach((panel, index) => {
      if (index % across === 0) top = bottom;
      const left = (index % across) * width;
      const height = ROW_HEIGHT * panel.bars.length;
      bottom = Math.max(bottom, top + HEAD + height + FOOT);
      const heading = (text, y, more) => ({ type: 'text', x: left, y, style: { text, fontSize: FONT, fontFamily: FAMILY, width: width - 12, overflow: 'truncate', ...more } });
      option.graphic.push(heading(panel.scenario, top + 4, { fill: view.theme.text, fontWeight: 600 }), heading(panel.threads, top + 20, { fill: view.theme.muted }));
      option.grid.push({ left: left + nameWidth, width: width - nameWidth - FIGURES - 8, top: top + HEAD, height });
      option.xAxis.push(axis(view, '', { type: 'value', gridIndex: index, min: 0, max: END, interval: 0.5, axisLabel: { color: view.theme.muted, showMaxLabel: false, formatter: value => `${value}x` } }));
      option.yAxis.push(
        { ...names(view, panel.bars.map(bar => bar.label), nameWidth), gridIndex: index },
        { ...names(view, panel.bars.map(bar => bar.text), FIGURES), gridIndex: index, position: 'right', axisLine: { show: false } });
      const on = { xAxisIndex: index, yAxisIndex: 2 * index };
      const data = panel.bars.map(bar => ({
        value: Math.min(END, bar.value),
        tip: tip(`${bar.label}, ${panel.threads}`, bar.value, 'of the fastest', bar),
        itemStyle: { color: view.theme.colour(view.indexOf(bar.subject)), opacity: 0.7 },
      }));
      const fastest = { silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: view.theme.muted }, data: [{ xAxis: 1 }] };
      const ranges = panel.bars.map((bar, row) => [row, bar.low, bar.high, Math.min(END, bar.high)]).filter(([, low]) => known(low));
      option.series.push({ type: 'bar', barMaxWidth: 11, data, markLine: fastest, ...on }, { ...whiskers(ranges, view.theme.text, true), ...on });
    });
    return { height: bottom, option };
  }

  function timeline(chart, view) {
    const data = chart.dots.map(dot => ({ value: [dot.x, dot.y], tip: `${Look.number(dot.y)} ${chart.unit} after ${Look.number(dot.x)} s` }));
    return {
      height: 210,
      option: {
        ...frame(view, { left: 52, right: 24, top: 30, bottom: 42 }),
        xAxis: axis(view, 'seconds of the run', { type: 'value' }),
        yAxis: axis(view, chart.unit, { type: 'value', nameLocation: 'end', nameGap: 12 }),
        series: [{ type: 'scatter', symbolSize: 4, itemStyle: { color: view.theme.muted }, data }],
      },
    };
  }

  const kinds = { lines, bars, stacks, winners, ratios, timeline };
  return { layOut: (chart, view) => kinds[chart.kind](chart, view) };
})();
