// What PageData sends to the page, and the corrections that the page sends back. Times are in seconds.
import type { Samples, Strip } from '../Holter.Live/Viewing/messages.js';

export interface Span { start: number; end: number }
export interface Episode extends Span { beats: number; bpm: number | null }

/** Its episodes come worst first. */
export interface Kind { kind: string; name: string; isLookedFor: boolean; episodes: Episode[] }

export type LabelCounts = Record<string, number>;

export interface Summary extends Span {
  name: string;
  lead: string;
  clockZero: number;
  isTimeOfDay: boolean;
  started: string | null;
  hasWaveform: boolean;
  warnings: string[];
  correctionsPath: string | null;
  stepCount: number;
  undoneCount: number;
  labels: LabelCounts;
  rates: { t: number; lowest: number | null; mean: number | null; highest: number | null }[];
  kinds: Kind[];
  notes: { t: number; text: string }[];
  pins: number[];
}

export interface Window extends Strip { from: number; to: number }
export interface Group { times: number[]; labels: LabelCounts; isNoisy: boolean; isMixed: boolean; overlay: Samples[] }

export type Correction =
  | { says: 'beats'; label: string; times_s: number[] }
  | { says: 'no_beats'; times_s: number[] }
  | { says: 'episode' | 'no_episode'; kind: string; start_s: number; end_s: number }
  | { says: 'note'; time_s: number; text: string }
  | { says: 'pin'; time_s: number; is_pinned: boolean };

/** The part of plotly.js that the page uses. */
declare global {
  const Plotly: { react(element: HTMLElement, traces: object[], layout: object, config: object): Promise<unknown> };
}
