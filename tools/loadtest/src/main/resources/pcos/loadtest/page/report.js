// Chooses the pictures for a run or a sweep.
const PARTS = ['poll', 'queue', 'fetch', 'sm', 'disk', 'transfer'];
const CPU_SHARES = ['supervisor', 'interruptions', 'P0', 'P1', 'P2', 'P3'];

function overTime(series) {
  const time = {label: 'seconds', values: series.offered.map((_, i) => (i + 0.5) * series.interval_s)};
  chart(panel('responses', 'Response over time'), time, 'ms', [
    {label: 'mean', values: series.response_mean_ms, spanGaps: true},
    {label: 'longest', values: series.response_max_ms, spanGaps: true},
  ]);
  chart(panel('queue', 'Requests due and not yet answered'), time, 'requests', [
    {label: 'mean', values: series.queue_mean, fill: '#2a6fbb22'},
    {label: 'most', values: series.queue_max},
  ]);
}

/** The axis counts nines, so that the tail has room. */
function percentiles(curve) {
  const percent = nines => nines == null ? '-' : `${Number((100 - 100 / 10 ** nines).toFixed(2))}%`;
  const x = {
    label: 'percentile',
    values: Object.keys(curve).map(name => -Math.log10(1 - name.slice(1) / 100)),
    shown: percent,
    axis: {splits: () => [0, Math.log10(2), 1, Math.log10(20), 2, 3, 4], values: (_, splits) => splits.map(percent)},
  };
  chart(panel('percentiles', 'Response percentiles'), x, 'ms', [{label: 'response', values: Object.values(curve)}]);
}

function split(run) {
  const rows = Object.entries(run.services).filter(([, service]) => service.response_ms.count > 0).map(([label, service]) => (
    {label, parts: Object.entries(service.split_ms), end: `${figure(service.response_ms.mean)} ms`}));
  bars(panel('split', 'Where the mean response goes'), rows, PARTS);
}

function utilisation(busy) {
  const row = (label, percent) => ({label, parts: [[label, percent]], end: `${figure(percent)}%`});
  bars(panel('utilisation', 'Utilisation'), [
    {label: 'CPU', parts: CPU_SHARES.map(share => [share, busy.cpu[share]]), end: `${figure(busy.cpu.busy)}%`},
    ...Object.entries(busy.channels).map(([number, percent]) => row(`Channel ${number}`, percent)),
    row('Disk', busy.disk),
    row('File access', busy.files),
    row('TCU data address', busy.tcu),
    ...Object.entries(busy.modules).map(([name, percent]) => row(`SM ${name}`, percent)),
    row('Satellites', busy.satellites),
  ], CPU_SHARES, 100);
}

function trials(capacity) {
  const x = {label: capacity.key, values: capacity.trials.map(trial => trial.value)};
  const line = {label: 'p95', values: capacity.trials.map(trial => trial.response_p95_ms || null), points: {show: true}};
  chart(panel('load', 'Response against load, in the search', true), x, 'ms', [line], {log: true});
}

/** One line, with its confidence band, for each combination of the keys that are not on the axis. */
function againstKey(section, points, key, x, name, log) {
  const groups = new Map();
  points.forEach(point => {
    const others = Object.entries(point.set).filter(([other]) => other !== key);
    const label = others.map(([other, value]) => `${other}=${value}`).join(' ') || name;
    groups.set(label, new Map(groups.get(label)).set(point.set[key] ?? '', point.figures[name]));
  });
  const lines = [], edges = [], shown = [...groups].slice(0, COLOURS.length);
  shown.forEach(([label, figures]) => {
    const at = sign => x.names.map(value => {
      const estimate = figures.get(value);
      return estimate?.mean > 0 ? Math.max(estimate.mean / 10, estimate.mean + sign * (estimate.ci95 ?? 0)) : null;
    });
    lines.push({label, values: at(0), points: {show: true}});
    edges.push(...[1, -1].map(sign => ({values: at(sign), width: 0, points: {show: false}, class: 'edge'})));
  });
  const bands = lines.map((_, i) => ({series: [1, 2].map(edge => lines.length + 2 * i + edge), fill: `${COLOURS[i]}33`}));
  chart(section, x, name, [...lines, ...edges], {log, bands});
  section.querySelectorAll('.edge').forEach(row => row.remove());
  if (groups.size > shown.length) {
    element(section, 'p', {class: 'note'}, `The first ${shown.length} of ${groups.size} lines.`);
  }
}

/** The axis is the key that changes the offered load most, or else the first. */
function sweep(description, points) {
  const keys = Object.keys(description.keys).filter(key => key !== 'seed');
  const offered = (key, value) => {
    const matching = points.filter(point => point.set[key] === value);
    return matching.reduce((sum, point) => sum + point.figures.offered_per_s.mean, 0) / matching.length;
  };
  const spread = key => {
    const loads = description.keys[key].map(value => offered(key, value)).filter(load => load > 0);
    return Math.max(...loads) / Math.min(...loads);
  };
  const byLoad = description.capacity ? null : keys.filter(key => spread(key) > 1.2).sort((a, b) => spread(b) - spread(a))[0];
  const key = byLoad ?? keys[0] ?? '';
  const names = [...new Set(points.map(point => point.set[key] ?? ''))];
  const x = byLoad
    ? {label: 'requests offered a second', names: names.sort((a, b) => offered(key, a) - offered(key, b)), values: names.map(value => offered(key, value))}
    : {label: key, names, values: names.map((_, i) => i), shown: i => names[i] ?? '-', axis: {splits: () => names.map((_, i) => i), values: () => names}};
  const against = byLoad ? 'load' : key || 'seeds';
  const pictures = description.capacity
    ? [['load', 'Capacity', description.capacity === 'rate_scale' ? 'capacity.rate' : 'capacity.value', false], ['throughput', 'Throughput at capacity', 'completed_per_s', false]]
    : [['load', '95th percentile of response', 'response_ms.p95', true], ['mean', 'Mean response', 'response_ms.mean', true],
      ['throughput', 'Throughput', 'completed_per_s', false], ['start', 'Mean start', 'start_ms.mean', true]];
  pictures.forEach(([id, title, name, log]) => againstKey(panel(id, `${title} against ${against}`), points, key, x, name, log));
}

const data = JSON.parse(document.querySelector('main').dataset.result);
if (data.sweep) {
  sweep(data.sweep, data.points);
} else {
  if (data.run.capacity) {
    trials(data.run.capacity);
  }
  percentiles(data.run.response_percentiles_ms);
  split(data.run);
  overTime(data.run.series);
  figure4(data.run);
  utilisation(data.run.utilisation);
  timelines(data.timelines);
}
document.body.dataset.drawn = document.querySelectorAll('main canvas, main svg').length;
