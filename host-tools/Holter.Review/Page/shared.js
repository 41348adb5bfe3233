/** @import { Span, Summary } from '../page-data.js' */

const DAY_SECONDS = 86400;

/** @type {Record<string, string>} */
export const KIND_COLOURS = {
  vf: '#7a0010', vt: '#c2262e', pause: '#17212b', af: '#7a3fb0', idioventricular: '#e0675c', svt: '#b36bd6',
  bradycardia: '#2f74d0', tachycardia: '#e08a00', bigeminy: '#d9607e', trigeminy: '#d9607e', marker: '#1f9d6b',
  unreadable: '#8b96a1',
};

/** @type {(value: number, lowest: number, highest: number) => number} */
export const clamp = (value, lowest, highest) => Math.max(lowest, Math.min(highest, value));

/**
 * The time of day where it is known, and else the time since the start, such as 14:05:09.
 * @type {(summary: Summary, seconds: number) => string}
 */
export function timeText({ clockZero, isTimeOfDay }, seconds) {
  const whole = Math.max(0, Math.floor(seconds - clockZero + 0.001));
  const hours = Math.floor((isTimeOfDay ? whole % DAY_SECONDS : whole) / 3600);
  const two = (/** @type {number} */ value) => String(value % 60).padStart(2, '0');
  return `${isTimeOfDay ? two(hours) : hours}:${two(Math.floor(whole / 60))}:${two(whole)}`;
}

/**
 * The same, with the day once midnight has passed.
 * @type {(summary: Summary, seconds: number) => string}
 */
export function momentText(summary, seconds) {
  const day = Math.floor((seconds - summary.clockZero) / DAY_SECONDS) + 1;
  return timeText(summary, seconds) + (summary.isTimeOfDay && day > 1 ? ` day ${day}` : '');
}

/**
 * Reads what momentText writes; the seconds and the day may be left out. Gives NaN for any other text.
 * @type {(summary: Summary, text: string) => number}
 */
export function parseMoment({ clockZero, isTimeOfDay, start }, text) {
  const [, hours, minutes, seconds = 0, day] = /^\s*(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?(?:\s*day\s*(\d+))?\s*$/.exec(text) ?? [];
  const first = clockZero + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return first + DAY_SECONDS * (day ? Number(day) - 1 : Number(isTimeOfDay && first < start - 60));
}

/** @param {Span} span */
export function durationText({ start, end }) {
  const seconds = end - start;
  return seconds < 120 ? `${seconds.toFixed(1)} s`
    : seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** @param {Record<string, number>} counts */
export const countsText = counts =>
  [...'NVS?'].filter(label => counts[label]).map(label => `${counts[label].toLocaleString('en')} ${label}`).join(', ');

/**
 * The episodes that reach into a stretch of time, each with its kind.
 * @type {(summary: Summary, from: number, to: number) => (Span & { kind: string, name: string })[]}
 */
export const episodesIn = ({ kinds }, from, to) => kinds.flatMap(({ kind, name, episodes }) =>
  episodes.filter(({ start, end }) => end >= from && start <= to).map(({ start, end }) => ({ kind, name, start, end })));

/**
 * Clears a canvas, and gives a pen whose unit is the CSS pixel.
 * @param {HTMLCanvasElement} canvas
 */
export function freshPen(canvas) {
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d', { willReadFrequently: true }));
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  return pen;
}
