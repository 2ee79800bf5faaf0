// What the extension and the script in the proof panel tell each other. Lines count from 1.

export type ToPanel =
  /** The server's page. An empty one clears the panel for another program. */
  | { type: 'page'; html: string }
  | { type: 'freshness'; kind: 'fresh' | 'updating' | 'outdated'; notice: string }
  | { type: 'cursor'; line: number };

export type FromPanel = { type: 'ready' } | { type: 'reveal'; line: number };
