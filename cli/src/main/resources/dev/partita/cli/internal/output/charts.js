// Draws each chart from its data attribute. Tooltips are drawn as text, never as HTML.
(function () {
  // Okabe and Ito's palette, which colour-blind readers can tell apart.
  const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#555555'];
  const colours = new Map();

  function colour(name) {
    if (!colours.has(name)) colours.set(name, palette[colours.size % palette.length]);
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
        : type === 'category' ? { interval: 0, fontSize: 11 } : { formatter: number, hideOverlap: true },
      splitLine: { lineStyle: { color: '#edf0f3' } },
    };
  }

  function series(spec) {
    return {
      name: spec.name,
      data: spec.points,
      type: spec.mark === 'BAR' ? 'bar' : 'line',
      step: spec.mark === 'STEP' ? 'end' : false,
      showSymbol: spec.mark === 'DOTTED_LINE' || spec.points.length === 1,
      symbol: 'circle',
      symbolSize: 6,
      barMaxWidth: 36,
      color: colour(spec.name),
    };
  }

  document.querySelectorAll('.chart').forEach(function (element) {
    const spec = JSON.parse(element.dataset.chart);
    element.setAttribute('aria-label', spec.title);
    const chart = echarts.init(element, null, { renderer: 'svg' });
    chart.setOption({
      animation: false,
      useUTC: true,
      title: { text: spec.title, textStyle: { fontSize: 14 } },
      legend: { show: spec.series.length > 1, bottom: 0, type: 'scroll', itemWidth: 14, itemGap: 8 },
      tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: number },
      grid: { left: 68, right: 20, top: 40, bottom: 72 },
      xAxis: axis(spec.x, 28),
      yAxis: axis(spec.y, 52),
      series: spec.series.map(series),
    });
    new ResizeObserver(function () { chart.resize(); }).observe(element);
  });
})();
