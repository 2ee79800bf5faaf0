// What the extension and the script in the proof panel tell each other. Lines count from 1.

export type ToPanel =
  /** `page` is the server's HTML, if that has changed. An empty one clears the panel. */
  | { type: 'show'; page?: string; freshness: 'fresh' | 'updating' | 'outdated'; notice: string }
  | { type: 'cursor'; line: number };

export type FromPanel = { type: 'ready' } | { type: 'reveal'; line: number };
