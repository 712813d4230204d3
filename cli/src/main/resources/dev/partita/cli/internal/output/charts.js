// Draws each chart from its data attribute, and sorts tables. Tooltips are drawn as text, never as HTML.
(function () {
  // Okabe and Ito's palette, which colour-blind readers can tell apart. Its two blues are too
  // alike for the first and the sixth backend, so grey and Tol's olive and wine come before the second.
  const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#555555', '#999933', '#882255', '#56b4e9'];
  const colours = new Map([['virtual best', '#000000'], ['presolve', '#d5dbe1'], ['building', '#97a3b0'], ['library', '#1d2733']]);
  const fixed = colours.size;

  function colour(name) {
    if (!colours.has(name)) colours.set(name, palette[(colours.size - fixed) % palette.length]);
    return colours.get(name);
  }

  function number(value) {
    if (typeof value !== 'number') return String(value);
    const size = Math.abs(value);
    if (size !== 0 && (size < 1e-3 || size >= 1e7)) return Number(value.toPrecision(3)).toExponential();
    return value.toLocaleString('en', { maximumSignificantDigits: 5 });
  }

  function axis(spec, gap) {
    const type = { LOG: 'log', TIME: 'time', CATEGORY: 'category' }[spec.scale] || 'value';
    return {
      type: type,
      name: spec.name,
      nameLocation: 'middle',
      nameGap: gap,
      scale: spec.scale === 'LINEAR',
      minInterval: spec.scale === 'WHOLE' ? 1 : undefined,
      axisLine: { onZero: false },
      axisLabel: type === 'time' ? { hideOverlap: true }
        : type === 'category' ? { interval: 0, fontSize: 11 } : { formatter: number, hideOverlap: true, padding: [0, 3] },
      splitLine: { lineStyle: { color: '#edf0f3' } },
    };
  }

  function band(spec) {
    function draw(params, api) {
      const edge = function (at) { return spec.points.map(function (point) { return api.coord([point[0], point[at]]); }); };
      const outline = edge(1).concat(edge(2).reverse());
      return params.dataIndex ? null : { type: 'polygon', shape: { points: outline }, style: { fill: colour(spec.name), opacity: 0.2 }, silent: true };
    }
    return { name: spec.name, type: 'custom', renderItem: draw, data: spec.points, encode: { x: 0, y: [1, 2], tooltip: [1, 2] }, color: colour(spec.name) };
  }

  function series(spec) {
    if (spec.mark === 'BAND') return band(spec);
    return {
      name: spec.name,
      data: spec.points,
      type: { BAR: 'bar', SPIKE: 'bar', POINT: 'scatter', DOTS: 'scatter' }[spec.mark] || 'line',
      lineStyle: { type: ['RULE', 'DASHED_STEP'].includes(spec.mark) ? 'dashed' : 'solid' },
      tooltip: { show: spec.mark !== 'RULE' },
      step: spec.mark.endsWith('STEP') ? 'end' : false,
      showSymbol: spec.mark === 'DOTTED_LINE' || spec.points.length === 1,
      symbol: spec.mark === 'RULE' ? 'none' : 'circle',
      symbolSize: { POINT: 13, DOTS: 4 }[spec.mark] || 6,
      barMaxWidth: spec.mark === 'SPIKE' ? 12 : 36,
      barMinWidth: 1,
      barGap: spec.mark === 'SPIKE' ? '-100%' : undefined,
      color: colour(spec.name),
    };
  }

  // A heat map with a colour for each series. The text is dark, so the colours are thinned.
  function grid(spec, element) {
    const rows = [];
    const cells = [];
    const pieces = [];
    spec.series.forEach(function (own, index) {
      const shade = own.name ? colour(own.name) + '55' : '#e9ecef';
      if (own.points.length) pieces.push({ value: index, label: own.name || 'none', color: shade });
      own.points.forEach(function (point) {
        rows[point[1]] = point[2];
        cells.push({ value: [point[0], point[1], index], lines: point.slice(3) });
      });
    });
    const columns = 1 + Math.max(...cells.map(function (cell) { return cell.value[0]; }));
    const hidden = { axisLine: { show: false }, axisTick: { show: false } };
    element.style.height = 70 + 38 * rows.length + 'px';
    // A wide grid has room for only the first line of each cell.
    const wide = columns > 4;
    const labels = wide ? 120 : 290;
    element.style.minWidth = labels + (wide ? 90 : 240) * columns + 'px';
    element.parentElement.style.overflowX = 'auto';
    return {
      grid: { left: labels, right: 0, top: 34, bottom: 36 },
      xAxis: { ...hidden, type: 'category', data: [...Array(columns).keys()], axisLabel: { show: false } },
      yAxis: {
        ...hidden, type: 'category', data: rows, inverse: true,
        axisLabel: { interval: 0, color: '#1d2733', width: labels - 10, overflow: 'truncate' },
      },
      visualMap: { type: 'piecewise', pieces: pieces, dimension: 2, orient: 'horizontal', left: labels, bottom: 0 },
      series: [{
        type: 'heatmap', data: cells, silent: true,
        itemStyle: { borderColor: '#fff', borderWidth: 2 },
        label: {
          show: true, color: '#1d2733', lineHeight: 15,
          formatter: function (cell) { return wide ? cell.data.lines[0].replace(/,? (then|and) /, '\n') : cell.data.lines.join('\n'); },
        },
      }],
    };
  }

  // A dot for each estimate, on a line that spans its interval.
  function intervals(spec) {
    const points = spec.series[0].points;
    const shade = '#1d2733';
    function draw(params, api) {
      const point = points[params.dataIndex];
      const [dot, low, high] = [0, 2, 3].map(function (at) { return api.coord([point[at], params.dataIndex]); });
      return { type: 'group', children: [
        { type: 'line', shape: { x1: low[0], y1: low[1], x2: high[0], y2: high[1] }, style: { stroke: shade, lineWidth: 2 } },
        { type: 'circle', shape: { cx: dot[0], cy: dot[1], r: 5 }, style: { fill: shade } },
      ] };
    }
    return {
      tooltip: { renderMode: 'richText', confine: true, formatter: function (item) {
        const point = points[item.dataIndex];
        return number(point[0]) + ', from ' + number(point[2]) + ' to ' + number(point[3]);
      } },
      grid: { left: 8, right: 36, top: 40, bottom: 52, containLabel: true },
      xAxis: { ...axis(spec.x, 28), splitNumber: 3 },
      yAxis: { ...axis(spec.y, 0), inverse: true, axisTick: { show: false }, data: points.map(function (point) { return point[1]; }) },
      series: [{
        type: 'custom', renderItem: draw, encode: { x: [0, 2, 3], y: 1 },
        data: points.map(function (point, row) { return [point[0], row, point[2], point[3]]; }),
        markLine: { silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: '#d55e00' }, data: [{ xAxis: 0 }] },
      }],
    };
  }

  function stacks(spec, element) {
    element.style.height = 130 + 30 * spec.series[0].points.length + 'px';
    return {
      ...plot(spec, element),
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: function (share) { return Math.round(share) + '%'; } },
      grid: { left: 8, right: 36, top: 40, bottom: 50, containLabel: true },
      xAxis: { ...axis(spec.x, 24), max: 100 },
      yAxis: { ...axis(spec.y, 0), inverse: true, data: spec.series[0].points.map(function (point) { return point[1]; }) },
      series: spec.series.map(function (own) {
        return { name: own.name, type: 'bar', stack: 'all', color: colour(own.name), data: own.points.map(function (point) { return point[0]; }) };
      }),
    };
  }

  function legendRows(spec, element) {
    const width = spec.series.reduce(function (sum, own) { return sum + 30 + 7 * own.name.length; }, 0);
    return Math.ceil(width / element.clientWidth);
  }

  // ECharts draws nothing on a logarithmic axis that has only one value, so this gives it that value's decade.
  function decade(spec, scale, at) {
    const values = new Set(spec.series.flatMap(function (own) { return own.points.map(function (point) { return point[at]; }); }));
    const least = 10 ** Math.floor(Math.log10([...values][0]));
    return scale === 'LOG' && values.size === 1 ? { min: least, max: 10 * least } : {};
  }

  function plot(spec, element) {
    return {
      legend: { show: spec.series.length > 1, bottom: 0, itemWidth: 14, itemGap: 8 },
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: number },
      grid: { left: 68, right: 36, top: 40, bottom: 52 + 22 * legendRows(spec, element) },
      xAxis: { ...axis(spec.x, 28), ...decade(spec, spec.x.scale, 0) },
      yAxis: { ...axis(spec.y, 52), ...decade(spec, spec.y.scale, 1) },
      series: spec.series.map(series),
    };
  }

  document.querySelectorAll('.chart').forEach(function (element) {
    const spec = JSON.parse(element.dataset.chart);
    element.setAttribute('aria-label', spec.title);
    const has = function (mark) { return spec.series.some(function (own) { return own.mark === mark; }); };
    const options = has('CELL') ? grid(spec, element) : has('INTERVAL') ? intervals(spec) : has('STACK') ? stacks(spec, element) : plot(spec, element);
    const chart = echarts.init(element, null, { renderer: 'svg' });
    chart.setOption({
      animation: false,
      useUTC: true,
      title: { text: spec.title, textStyle: { fontSize: 14 } },
      ...options,
    });
    new ResizeObserver(function () { chart.resize(); }).observe(element);
  });

  // A cell's number, with a time in seconds. Text, such as a status, comes after every number.
  function key(cell) {
    const found = /^(-?[\d,.]+(?:e[-+]?\d+)?)( ms| s)?$/.exec(cell.textContent);
    return found ? Number(found[1].replaceAll(',', '')) / (found[2] === ' ms' ? 1000 : 1) : Infinity;
  }

  document.querySelectorAll('.sortable th').forEach(function (title) {
    const column = title.cellIndex;
    const words = new Intl.Collator('en', { numeric: true });
    title.tabIndex = 0;
    title.onkeydown = function (event) { if (event.key === 'Enter') title.click(); };
    title.onclick = function () {
      const sign = title.getAttribute('aria-sort') === 'descending' ? 1 : -1;
      const body = title.closest('table').tBodies[0];
      Array.from(title.parentElement.cells).forEach(function (other) { other.removeAttribute('aria-sort'); });
      title.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      body.append(...Array.from(body.rows).sort(function (one, other) {
        const [a, b] = [one.cells[column], other.cells[column]];
        return sign * (key(a) - key(b) || words.compare(a.textContent, b.textContent));
      }));
    };
  });
})();
