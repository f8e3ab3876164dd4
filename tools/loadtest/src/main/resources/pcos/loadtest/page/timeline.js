// One request, and all that the machine did meanwhile.
function drawTimeline(holder, timeline) {
  const left = 100, width = 1080, height = 24;
  const tracks = timeline.tracks.filter(track => timeline.spans.some(span => span[0] === track));
  const begin = timeline.cut ? Math.max(0, timeline.spans.find(span => span[0] === 'Supervisor')?.[2] ?? 0) : 0;
  const length = timeline.response_ms - begin;
  const at = ms => left + Math.max(0, Math.min(1, (ms - begin) / length)) * width;
  const svg = element(holder, 'svg', {viewBox: `0 0 1200 ${tracks.length * height + 26}`});
  const step = 10 ** Math.floor(Math.log10(length / 2));
  const tick = length / step > 12 ? step * 2 : length / step < 4 ? step / 2 : step;
  for (let ms = Math.ceil(begin / tick) * tick; ms <= timeline.response_ms; ms += tick) {
    element(svg, 'line', {x1: at(ms), x2: at(ms), y1: 0, y2: tracks.length * height, stroke: '#e3e7ed'});
    element(svg, 'text', {x: at(ms), y: tracks.length * height + 16, 'text-anchor': 'middle', class: 'faint'}, `${figure(ms)} ms`);
  }
  tracks.forEach((track, row) => element(svg, 'text', {x: left - 8, y: row * height + 15, 'text-anchor': 'end'}, track));
  let lastLeg = 0;
  timeline.spans.forEach(([track, name, from, until]) => {
    const row = tracks.indexOf(track), x = at(from), y = row * height, size = at(until) - x;
    if (track === 'Legs') {
      element(svg, 'line', {x1: x, x2: x, y1: y + 14, y2: y + 22, stroke: '#1d2733'});
      if (x - lastLeg > 11) {
        element(svg, 'text', {x, y: y + 11, 'text-anchor': 'middle', class: 'faint'}, name);
        lastLeg = x;
      }
    } else if (size > 0) {
      const word = track.startsWith('Satellite') ? name.split(' ')[0] : name;
      const fill = COLOURS[PARTS.includes(word) ? PARTS.indexOf(word) : row % COLOURS.length];
      const box = element(svg, 'rect', {x, y: y + 2, width: Math.max(0.6, size - 0.4), height: height - 5, fill});
      element(box, 'title', {}, `${name}: ${figure(until - from)} ms`);
      if (size > word.length * 7 + 6) {
        element(svg, 'text', {x: x + 3, y: y + 15, class: 'inside'}, word);
      }
    }
  });
  if (timeline.cut) {
    element(holder, 'p', {class: 'note'}, 'Only the end of this long response is shown.');
  }
}

function timelines(all) {
  if (all.length > 0) {
    const labels = all.map(one => `The ${one.which}: request ${one.request}, ${one.service}, ${figure(one.response_ms)} ms`);
    chooser(panel('timeline', "One request's timeline", true), labels, (holder, i) => drawTimeline(holder, all[i]));
  }
}
