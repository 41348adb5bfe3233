import { element } from './dom.js';
import { NOTES } from './lists.js';
import { LINE_SECONDS } from './page-view.js';
import { PAGE_SECONDS } from './session.js';
import { clamp, momentText, parseMoment } from './shared.js';

/** @import { Session } from './session.js' */
/** @import { Correction, Span } from '../page-data.js' */

/**
 * Everything that the reviewer can do. The keys, the buttons and the help are all made from this one list.
 * @typedef {object} Command
 * @property {string} key
 * @property {string} help
 * @property {(session: Session) => unknown} run
 * @property {[tools: string, caption: string]} [button]
 */

const GAINS = [2.5, 5, 10, 20, 40];
const SPEEDS = [12.5, 25, 50, 100];
const LABELS = { N: 'normal', V: 'ventricular', S: 'supraventricular' };

/** @type {(key: string, help: string, run: Command['run'], button?: Command['button']) => Command} */
const command = (key, help, run, button) => ({ key, help, run, button });

/** @type {(keys: [string, string], help: string, run: (session: Session, direction: number) => unknown) => Command[]} */
const bothWays = ([back, on], help, run) =>
  [command(back, `${help} back`, session => run(session, -1)), command(on, `${help} on`, session => run(session, 1))];

/** @type {Command[]} */
export const COMMANDS = [
  ...bothWays(['ArrowLeft', 'ArrowRight'], 'A beat', stepBeat),
  ...bothWays(['Shift+ArrowLeft', 'Shift+ArrowRight'], '40 ms', (at, way) => at.goTo(at.cursor + way * 0.04, false)),
  ...bothWays([',', '.'], '4 ms', (at, way) => at.goTo(at.cursor + way * 0.004, false)),
  ...bothWays(['ArrowUp', 'ArrowDown'], 'A line, or a group,', (at, way) =>
    (at.groups ? at.chooseGroup(at.groupIndex + way) : at.goTo(at.cursor + way * LINE_SECONDS))),
  ...bothWays(['Shift+PageUp', 'Shift+PageDown'], 'An hour', (at, way) => at.goTo(at.cursor + way * 3600)),
  command('PageUp', 'A page back', at => at.goTo(at.cursor - PAGE_SECONDS), ['page', 'Page back']),
  command('PageDown', 'A page on', at => at.goTo(at.cursor + PAGE_SECONDS), ['page', 'Page on']),
  command('Home', 'The start', at => at.goTo(-Infinity)),
  command('End', 'The end', at => at.goTo(Infinity)),
  command('G', 'Go to a time', goToTime, ['page', 'Go to']),
  command('H', 'Show the groups of like beats, or the page', at => at.toggleGroups(), ['page', 'Shapes']),

  ...bothWays(['Shift+K', 'K'], 'A kind of episode', stepKind),
  command('Shift+E', 'The episode before', at => at.chooseEpisode(at.kind, at.episodeIndex - 1), ['episodes', 'Back']),
  command('E', 'The next episode, worst first', at => at.chooseEpisode(at.kind, at.episodeIndex + 1), ['episodes', 'Next']),
  command('O', 'The end of this episode', at => at.goTo(chosenEpisode(at).end)),
  command('R', 'Reject this episode', at => at.correct(episode(at, 'no_episode', chosenEpisode(at))), ['episodes', 'Reject']),
  command('A', 'Add one of this kind between the calipers', at =>
    overCalipers(at, span => [episode(at, 'episode', span)]), ['episodes', 'Add']),
  command('M', 'Move this episode to the calipers', at => overCalipers(at, span =>
    [episode(at, 'no_episode', chosenEpisode(at)), episode(at, 'episode', span)]), ['episodes', 'Move']),

  ...Object.entries(LABELS).map(([label, name]) => command(label, `Call the beat ${name}, or add one at the cursor`,
    at => at.correct({ says: 'beats', label, times_s: [at.beat?.t ?? at.cursor] }),
      ['strip', name[0].toUpperCase() + name.slice(1)])),
  command('Delete', 'Delete the beat', at =>
    at.correct({ says: 'no_beats', times_s: [needed(at.beat, 'Put the cursor on a beat first.').t] }), ['strip', 'No beat']),
  ...Object.entries(LABELS).map(([label, name]) => command(`Shift+${label}`, `Call the whole group ${name}`,
    at => at.correct({ says: 'beats', label, times_s: groupTimes(at) }), ['groups', `All ${label}`])),
  command('Shift+Delete', 'Delete the whole group', at =>
    at.correct({ says: 'no_beats', times_s: groupTimes(at) }), ['groups', 'Delete all']),

  command('C', 'Set a leg of the calipers at the cursor', at => setAnchor(at, at.cursor), ['strip', 'Calipers']),
  command('Escape', 'Put the calipers away', at => setAnchor(at, undefined)),
  command('U', 'Call the time between the calipers unreadable', at => overCalipers(at, span =>
    [{ says: 'episode', kind: 'unreadable', start_s: span.start, end_s: span.end }]), ['strip', 'Unreadable']),
  command('T', 'Write, change or clear a note', writeNote, ['strip', 'Note']),
  command('P', 'Pin this strip for the report, or unpin it', togglePin, ['strip', 'Pin']),

  command('-', 'Less gain', at => rescale(at, 'mmPerMillivolt', GAINS, -1), ['scale', 'Smaller']),
  command('+', 'More gain', at => rescale(at, 'mmPerMillivolt', GAINS, 1), ['scale', 'Taller']),
  command('[', 'Slower paper', at => rescale(at, 'mmPerSecond', SPEEDS, -1), ['scale', 'Slower']),
  command(']', 'Faster paper', at => rescale(at, 'mmPerSecond', SPEEDS, 1), ['scale', 'Faster']),
  command('Z', 'Undo', at => at.change('undo', {}), ['history', 'Undo']),
  command('Y', 'Redo', at => at.change('redo', {}), ['history', 'Redo']),
  command('?', 'These keys', () => /** @type {HTMLDialogElement} */ (element('help')).showModal(), ['history', 'Keys']),
];

/** @type {<T>(value: T | undefined, otherwise: string) => T} */
function needed(value, otherwise) {
  if (value === undefined) {
    throw new Error(otherwise);
  }

  return value;
}

/** @param {Session} at */
function chosenEpisode(at) {
  return needed(at.episode, 'Choose an episode from the list first.');
}

/** @param {Session} at */
function groupTimes(at) {
  return needed(at.groups?.[at.groupIndex], 'Show the shapes, and choose a group first.').times;
}

/** @type {(at: Session, says: 'episode' | 'no_episode', span: Span) => Correction} */
function episode(at, says, { start, end }) {
  const kind = needed(at.kind === NOTES ? undefined : at.kind, 'Choose a kind of episode first.');
  return { says, kind, start_s: start, end_s: end };
}

/** @type {(at: Session, step: (span: Span) => Correction[]) => Promise<void>} */
async function overCalipers(at, step) {
  await at.correct(...step(needed(at.calipers, 'Mark a stretch first: drag over the strip, or press C and move the cursor.')));
  await setAnchor(at, undefined);
}

/** @type {(at: Session, seconds?: number) => Promise<void>} */
function setAnchor(at, seconds) {
  at.anchor = seconds;
  return at.goTo(at.cursor, false);
}

/** @type {(at: Session, way: number) => Promise<void>} */
function stepBeat(at, way) {
  const times = at.groups?.[at.groupIndex]?.times ?? at.window.beat.map(beat => beat.t);
  const next = way > 0 ? times.find(t => t > at.cursor + 0.001) : times.findLast(t => t < at.cursor - 0.001);

  // With no beat in reach, the cursor still moves on through the silence.
  return at.goTo(next ?? (at.groups ? at.cursor : at.cursor + way * 5), false);
}

/** @type {(at: Session, way: number) => Promise<void>} */
function stepKind(at, way) {
  const kinds = [...at.summary.kinds.map(each => each.kind), NOTES];
  return chooseKind(at, kinds[(kinds.indexOf(at.kind) + way + kinds.length) % kinds.length]);
}

/**
 * The cursor stays where it is, so that a stretch can be marked first and its kind chosen after.
 * @type {(at: Session, kind: string) => Promise<void>}
 */
export function chooseKind(at, kind) {
  Object.assign(at, { kind, episodeIndex: -1 });
  return at.redraw();
}

/** @type {(at: Session, scale: 'mmPerMillivolt' | 'mmPerSecond', steps: number[], way: number) => Promise<void>} */
function rescale(at, scale, steps, way) {
  at.strip.paper[scale] = steps[clamp(steps.indexOf(at.strip.paper[scale]) + way, 0, steps.length - 1)];
  return at.redraw();
}

/** @param {Session} at */
async function goToTime(at) {
  const text = await askReviewer('Go to this time, such as 20:15 or 3:10:05 day 2', momentText(at.summary, at.cursor));
  if (text !== undefined) {
    const seconds = parseMoment(at.summary, text);
    await at.goTo(needed(Number.isNaN(seconds) ? undefined : seconds, `“${text}” is no time such as 20:15.`));
  }
}

/** @param {Session} at */
async function writeNote(at) {
  const old = at.summary.notes.find(({ t }) => Math.abs(t - at.cursor) < 1);
  const text = await askReviewer('A note on this moment. Clear it to remove it', old?.text ?? '');
  if (text !== undefined && text.trim() !== (old?.text ?? '')) {
    await at.correct({ says: 'note', time_s: old?.t ?? at.cursor, text: text.trim() });
  }
}

/** @param {Session} at */
function togglePin(at) {
  const { start, end } = at.strip.shown;
  const old = at.summary.pins.find(t => t >= start && t <= end);
  return at.correct({ says: 'pin', time_s: old ?? at.cursor, is_pinned: old === undefined });
}

/** @type {(question: string, answer: string) => Promise<string | undefined>} */
function askReviewer(question, answer) {
  const dialog = /** @type {HTMLDialogElement} */ (element('question'));
  const input = /** @type {HTMLInputElement} */ (element('answer'));
  element('asked').textContent = question;
  input.value = answer;
  dialog.returnValue = '';
  dialog.showModal();
  input.select();
  return new Promise(done => (dialog.onclose = () => done(dialog.returnValue === 'yes' ? input.value : undefined)));
}
