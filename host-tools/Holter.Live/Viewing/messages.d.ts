// The messages that Presenter and BrowserLink send to the page. `t` is in seconds.

export type WavePointName =
  'pOnset' | 'pPeak' | 'pOffset' | 'qrsOnset' | 'qPeak' | 'sPeak' | 'qrsOffset' | 'tOnset' | 'tPeak' | 'tOffset';
export type IntervalName = 'prMs' | 'qrsMs' | 'qtMs' | 'qtcMs';
export type WavePoints = Record<WavePointName, number | null>;

export interface Samples { type: 'samples'; t: number; rateHz: number; followsOn: boolean; microvolts: number[] }
export interface Beat { type: 'beat'; t: number; label: string; rrMs: number | null }
export interface Waves { type: 'waves'; t: number; points: WavePoints; intervals: Record<IntervalName, number | null> | null }
export interface Note { type: 'note'; t: number; text: string }

/** `end` is null while it is going on. */
export interface Episode { t: number; end: number | null; title: string; extent: string }

export type Reading =
  | Samples
  | Beat
  | Waves
  | Note
  | { type: 'episodes'; list: Episode[] }
  | { type: 'rate'; t: number; bpm: number }
  | { type: 'state'; t: number; isGood: boolean; name: string }
  | { type: 'health'; t: number; fault: string | null; rows: [name: string, value: string][] }
  | { type: 'source'; name: string; capturePath: string | null; usesBluetooth: boolean }
  | { type: 'run'; rateHz: number; firmware: string }
  | { type: 'end'; reason: string };

export type Message = Reading | { type: 'command'; bytes: number[] };

/** The newest message of each type. */
export type Latest = { [Each in Reading as Each['type']]?: Each };

/** What the paper draws. */
export interface Strip { samples: Samples[]; beat: Beat[]; waves: Waves[]; episodes?: Episode[] }
