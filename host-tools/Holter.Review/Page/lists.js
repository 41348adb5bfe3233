import { element, make } from './dom.js';
import { LABEL_COLOURS } from './paper.js';
import { countsText, durationText, freshPen, momentText } from './shared.js';

/** @import { Episode, Group, Summary } from '../page-data.js' */

// A day can have thousands of episodes of a kind, so the list holds only those around the chosen one.
const LISTED_EPISODES = 200;

/** The choice in the list of kinds that stands for the reviewer's own notes and pins. */
export const NOTES = 'notes';

/**
 * What the list at the side can step through.
 * @type {(summary: Summary, kind: string) => (Episode & { text?: string })[]}
 */
export function entriesOf({ kinds, notes, pins }, kind) {
  return kinds.find(each => each.kind === kind)?.episodes ?? [...notes, ...pins.map(t => ({ t, text: 'Pinned strip' }))]
    .map(({ t, text }) => ({ start: t, end: t, beats: 0, bpm: null, text })).sort((a, b) => a.start - b.start);
}

/** @type {(summary: Summary, kind: string, chosen: number, choose: (index: number) => void) => void} */
export function showEpisodes(summary, kind, chosen, choose) {
  const choices = [...summary.kinds, { kind: NOTES, name: 'Notes and pins', isLookedFor: true }];
  element('kind').replaceChildren(...choices.map(each => {
    const count = entriesOf(summary, each.kind).length || (each.isLookedFor ? 0 : 'not looked for');
    return new Option(`${each.name} (${count})`, each.kind, false, each.kind === kind);
  }));

  const first = Math.max(0, chosen - LISTED_EPISODES / 2);
  const items = entriesOf(summary, kind).slice(first, first + LISTED_EPISODES).map((entry, index) => {
    const facts =
      [entry.end > entry.start && durationText(entry), entry.beats && `${entry.beats} beats`, entry.bpm && `${entry.bpm} bpm`];
    const text = entry.text ?? facts.filter(Boolean).join(', ');
    return Object.assign(make('li', make('time', momentText(summary, entry.start)), text),
      { title: text, ariaSelected: String(first + index === chosen), onclick: () => choose(first + index) });
  });
  element('episodes').replaceChildren(...items);
  items[chosen - first]?.scrollIntoView({ block: 'nearest' });
}

/** @type {(groups: Group[], choose: (index: number) => void) => void} */
export function showGroups(groups, choose) {
  const canvases = groups.map(() => document.createElement('canvas'));
  element('groups').replaceChildren(...groups.map(({ labels, isNoisy, isMixed }, index) => {
    const caption = [isMixed && 'Unlike each other:', isNoisy && 'in noise', countsText(labels)].filter(Boolean).join(' ');
    return Object.assign(make('figure', canvases[index], make('figcaption', caption)),
      { role: 'option', onclick: () => choose(index) });
  }));

  // One scale serves all groups, so that sizes can be compared. It fits the clear ones.
  const clear = groups.filter(group => !group.isNoisy && !group.isMixed).slice(0, 5);
  const reach = Math.max(300, ...clear.map(({ overlay }) => Math.max(...overlay[0]?.microvolts.map(Math.abs) ?? [])));
  groups.forEach((group, index) => drawOverlay(canvases[index], group, reach * 1.1));
}

/** @param {number} chosen */
export function markGroup(chosen) {
  [...element('groups').children].forEach((figure, index) => (figure.ariaSelected = String(index === chosen)));
  element('groups').children[chosen]?.scrollIntoView({ block: 'nearest' });
}

/** @type {(canvas: HTMLCanvasElement, group: Group, reachMicrovolts: number) => void} */
function drawOverlay(canvas, { overlay, labels }, reachMicrovolts) {
  const pen = freshPen(canvas);
  const commonest = Object.keys(labels).reduce((most, label) => (labels[label] > labels[most] ? label : most));
  const from = Math.min(...overlay.map(block => block.t));
  const to = Math.max(...overlay.map(block => block.t + block.microvolts.length / block.rateHz));
  Object.assign(pen, { strokeStyle: LABEL_COLOURS[commonest] ?? '#17212b', globalAlpha: Math.max(0.2, 1 / overlay.length) });
  for (const { t, rateHz, microvolts } of overlay) {
    pen.beginPath();
    microvolts.forEach((sample, i) => pen.lineTo(
      ((t + i / rateHz - from) / (to - from)) * canvas.clientWidth, ((1 - sample / reachMicrovolts) * canvas.clientHeight) / 2));
    pen.stroke();
  }
}
